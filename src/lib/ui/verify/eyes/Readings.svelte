<!-- @component What the packet says of each drawn paper, beside what the observer read from it. -->
<script lang="ts">
  import { groupBy } from '../../../base/lists';
  import { counted } from '../../../base/words';
  import { readingsCsv, readReadings } from '../../../formats/observed';
  import type { PaperReading } from '../../../verify/observed';
  import Button from '../../Button.svelte';
  import Field from '../../Field.svelte';
  import Pager from '../../Pager.svelte';
  import FileButtons from './FileButtons.svelte';

  let { claimed, given = $bindable() }: { claimed: PaperReading[]; given: PaperReading[] } = $props();

  const placeOf = ({ batch, paper }: PaperReading): string =>
    paper === null ? `Batch ${batch}` : `Batch ${batch}, paper ${paper}`;
  const keyOf = (reading: PaperReading): string => `${placeOf(reading)}\n${reading.contest}`;

  let asked = $state(0);
  const papers = $derived([...groupBy(claimed, placeOf)]);
  const page = $derived(Math.min(asked, papers.length - 1));
  const [place, claims] = $derived(papers[page]);
  const marksOf = $derived(new Map(given.map((reading) => [keyOf(reading), reading.marks])));

  function enter(readings: PaperReading[]): void {
    const keys = readings.map(keyOf);
    given = [...given.filter((own) => !keys.includes(keyOf(own))), ...readings.filter(({ marks }) => marks.trim())];
  }

  function agree(): void {
    enter(claims);
    asked = page + 1;
  }
</script>

<div class="paper stack">
  <p aria-live="polite"><strong>{place}</strong></p>
  <div class="columns figures">
    {#each claims as claim (keyOf(claim))}
      <Field label={claim.contest} hint="The packet has: {claim.marks}">
        {#snippet children(control)}
          <input
            {...control}
            type="text"
            autocomplete="off"
            value={marksOf.get(keyOf(claim)) ?? ''}
            onchange={({ currentTarget }) => enter([{ ...claim, marks: currentTarget.value }])}
          />
        {/snippet}
      </Field>
    {/each}
  </div>
  <div class="row"><Button onclick={agree}>I saw just what the packet has</Button></div>
  <Pager {page} pages={papers.length} onpage={(to) => (asked = to)} />
</div>
<p role="status"><strong>{counted(given.length, 'reading')} entered.</strong></p>
<FileButtons
  name="paper-readings.csv"
  text={() => readingsCsv(claimed.map((claim) => ({ ...claim, marks: marksOf.get(keyOf(claim)) ?? '' })))}
  onfile={async (file) => void (given = await readReadings(file))}
/>

<style>
  .paper {
    padding-block: 1rem;
    border-block: 1px solid var(--line);
  }
</style>
