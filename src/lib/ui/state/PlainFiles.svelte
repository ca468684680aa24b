<!-- @component The files of one county without MERGE, and their mismatches. -->
<script lang="ts">
  import { groupBy } from '../../base/lists';
  import type { Settlements } from '../../formats/audit/mismatch';
  import type { Input } from '../../formats/read';
  import type { PlainView } from '../../state-room/view';
  import LoadedFile from '../audit/LoadedFile.svelte';
  import MismatchGroup from '../audit/MismatchGroup.svelte';
  import { asFolder, eachAlone } from '../audit/picked';
  import Button from '../Button.svelte';
  import FileButton from '../FileButton.svelte';
  import { count, plural } from '../format';
  import Notice from '../Notice.svelte';
  import type { StateDesk } from './desk.svelte';

  let { desk, county }: { desk: StateDesk; county: PlainView } = $props();
  const { name, inputs, reconciliation, problem, parts } = $derived(county);

  const groups = $derived(groupBy(reconciliation.mismatches, ({ kind }) => kind));
  const lacking = $derived(groups.get('file-missing')?.[0]);

  const load = (given: Input[]): Promise<unknown> =>
    desk.run('Reading the files', (jobs) => jobs.loadPlain(name, given), `Loaded for ${name}.`);

  function onsettle(choices: Settlements): Promise<void> {
    const plain = desk.notes.plain.map((own) =>
      own.name === name ? { name, settlements: { ...own.settlements, ...choices } } : own,
    );
    return desk.reckon({ plain }, 'Your choices are applied.');
  }
</script>

<h3>{name}</h3>
<div class="row">
  <FileButton label="Choose files" multiple onfiles={(files) => load(eachAlone(files))} />
  <FileButton label="Choose a folder of CVRs" folder onfiles={(files) => load(asFolder(files))} />
  <Button onclick={() => desk.run('Removing the county', (jobs) => jobs.removePlain(name), `Removed ${name}.`)}>
    Remove this county
  </Button>
</div>
{#each inputs as input (input.name)}
  <LoadedFile
    {input}
    onremove={() =>
      desk.run('Removing the file', (jobs) => jobs.removePlainFile(name, input.name), `Removed ${input.name}.`)}
  />
{/each}
{#if lacking}
  <Notice tone="info" title="Files are still needed"><p>{lacking.text}</p></Notice>
{:else}
  {#each groups as [kind, mismatches] (kind)}<MismatchGroup {mismatches} {onsettle} />{/each}
{/if}
{#if problem}
  <Notice tone="bad" title="These ballots cannot be audited"><p>In the files of {name}, {problem}.</p></Notice>
{:else if parts}
  {const { cards, phantoms } = $derived(reconciliation.figures)}
  <Notice tone="good" title="{name} is ready">
    <p>{plural(cards, 'card')}, {count(phantoms)} without a CVR, in {count(parts.length)} of the state’s contests.</p>
  </Notice>
{/if}
