<script lang="ts">
  import type { LocalView } from '../../../audit-room/view';
  import type { Input } from '../../../formats/read';
  import Button from '../../Button.svelte';
  import Choice from '../../Choice.svelte';
  import FileButton from '../../FileButton.svelte';
  import { plural } from '../../format';
  import Notice from '../../Notice.svelte';
  import Admitted from '../Admitted.svelte';
  import ArloExport from '../ArloExport.svelte';
  import type { AuditBoard } from '../board.svelte';
  import LoadedFile from '../LoadedFile.svelte';
  import OtherCounts from '../OtherCounts.svelte';
  import { asFolder, eachAlone } from '../picked';

  let { board, local }: { board: AuditBoard; local: LocalView } = $props();

  async function load(inputs: Input[]): Promise<void> {
    const success = `Loaded ${inputs.length === 1 ? inputs[0].name : plural(inputs.length, 'file')}.`;
    await board.run('Reading the files', (jobs) => jobs.load(inputs), success);
  }

  const loadFiles = (files: File[]): Promise<void> => load(eachAlone(files));
  const loadFolder = (files: File[]): Promise<void> => load(asFolder(files));

  const lacking = $derived(local.reconciliation.mismatches.find(({ kind }) => kind === 'file-missing'));

  const sayNone = (isSo: boolean): Promise<void> =>
    board.reckon({ settlements: { ...board.notes.settlements, [lacking?.id ?? '']: isSo ? 'none' : '' } });

  async function practise(): Promise<void> {
    const files = await board.run('Writing the rehearsal’s files', (jobs) => jobs.practiceFiles());
    if (files) await (files.length > 0 ? loadFiles(files) : sayNone(true));
  }
</script>

<p>
  The audit draws from remote and local ballots together. Load the
  {#if board.byBatch}<strong>totals by batch</strong>, for every contest,{:else}<strong>cast vote records</strong> (CVRs){/if}
  from your voting system, and the <strong>ballot manifest</strong>, your own count of the cards in each batch.
  {#if !board.byBatch}Batch totals are optional.{/if}
</p>
<div class="row">
  <FileButton label="Choose files" multiple onfiles={loadFiles} />
  {#if !board.byBatch}<FileButton label="Choose a folder of CVRs" folder onfiles={loadFolder} />{/if}
  {#if board.papers.training}<Button onclick={practise}>Use the rehearsal’s files</Button>{/if}
</div>
<p class="muted small">
  {#if board.byBatch}
    Each is a CSV or Excel file. The totals need a “Batch Name” column, and one headed “contest - option” for each
    option.
  {:else}
    Dominion, ES&amp;S, Hart, Clear Ballot and NIST exports are recognised, zipped or not. A manifest is a CSV or Excel
    file.
  {/if}
  A file replaces an earlier one of the same name. Nothing leaves this computer.
</p>
{#each local.inputs as input (input.name)}
  <LoadedFile
    {input}
    onremove={() => board.run('Removing the file', (jobs) => jobs.remove(input.name), `Removed ${input.name}.`)}
  />
{:else}
  <Choice
    label="This election has no local ballots"
    hint="Only if every ballot in these contests was cast remotely. Otherwise the audit would confirm the wrong totals."
    checked={lacking?.settled !== undefined}
    onchange={sayNone}
  />
{/each}
{#if lacking && local.inputs.length > 0}
  <Notice tone="info" title="One more file is needed"><p>{lacking.text}</p></Notice>
{:else if !lacking}
  {#if board.room?.admitted && local.batches.length > 0}
    <Admitted {board} due={board.room.admitted} batches={local.batches} />
  {/if}
  <div>
    <OtherCounts {board} />
    {#if local.ready}{#key local.ready.basis}<ArloExport {board} />{/key}{/if}
  </div>
{/if}
