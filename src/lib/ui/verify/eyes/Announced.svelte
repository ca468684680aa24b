<!-- @component The county's announced results, typed a contest at a time or loaded from a sheet. -->
<script lang="ts">
  import { counted } from '../../../base/words';
  import type { Totals } from '../../../election/totals';
  import { readAnnounced } from '../../../formats/observed';
  import { sheetText } from '../../../formats/write-csv';
  import Field from '../../Field.svelte';
  import Select from '../../Select.svelte';
  import FileButtons from './FileButtons.svelte';
  import type { Notebook } from './notebook.svelte';

  /** Only the names in `totals` are shown, so that nobody copies its figures. */
  let { totals, given = $bindable() }: { totals: Totals; given: Notebook['totals'] } = $props();

  let contest = $derived(Object.keys(totals)[0]);

  const votesFor = (contest: string, option: string): number | undefined =>
    given.find((own) => own.contest === contest && own.option === option)?.votes;

  function enter(option: string, text: string): void {
    const others = given.filter((own) => own.contest !== contest || own.option !== option);
    const digits = text.replace(/[\s,]/g, '');
    given = digits ? [...others, { contest, option, votes: /^\d+$/.test(digits) ? Number(digits) : NaN }] : others;
  }

  const sheet = (): string =>
    sheetText([
      ['Contest', 'Choice', 'Votes'],
      ...Object.entries(totals).flatMap(([name, votes]) =>
        Object.keys(votes).map((option) => [name, option, votesFor(name, option) ?? '']),
      ),
    ]);
</script>

<Select label="Contest" choices={Object.keys(totals).map((name) => [name, name])} bind:value={contest} />
<div class="columns figures">
  {#each Object.keys(totals[contest] ?? {}) as option (`${contest}\n${option}`)}
    {const votes = $derived(votesFor(contest, option))}
    <Field label={option} error={Number.isNaN(votes) ? 'Enter a whole number.' : undefined}>
      {#snippet children(control)}
        <input
          {...control}
          type="text"
          inputmode="numeric"
          autocomplete="off"
          value={Number.isNaN(votes) ? '?' : (votes ?? '')}
          onchange={({ currentTarget }) => enter(option, currentTarget.value)}
        />
      {/snippet}
    </Field>
  {/each}
</div>
<p role="status"><strong>{counted(given.length, 'figure')} entered.</strong></p>
<FileButtons
  name="announced-results.csv"
  text={sheet}
  onfile={async (file) => void (given = await readAnnounced(file))}
/>
