<script lang="ts">
  import type { LocalView } from '../../../audit-room/view';
  import { groupBy } from '../../../base/lists';
  import type { Settlements } from '../../../formats/audit/mismatch';
  import { count } from '../../format';
  import Notice from '../../Notice.svelte';
  import type { AuditBoard } from '../board.svelte';
  import MismatchGroup from '../MismatchGroup.svelte';

  let { board, local }: { board: AuditBoard; local: LocalView } = $props();
  const { reconciliation, problem } = $derived(local);
  const groups = $derived(
    [...groupBy(reconciliation.mismatches, ({ kind }) => kind)].filter(([kind]) => kind !== 'file-missing'),
  );
  const { batches, cards, records, phantoms } = $derived(reconciliation.figures);

  const onsettle = (choices: Settlements): Promise<void> =>
    board.reckon({ settlements: { ...board.notes.settlements, ...choices } }, 'Your choices are applied.');
</script>

{#if problem}
  <Notice tone="bad" title="These ballots cannot be audited yet">
    <p>{problem}</p>
    <p>Correct that under “Load the county’s ballots”.</p>
  </Notice>
{:else if groups.length === 0}
  <Notice tone="good" title="There is nothing to settle" />
{/if}
{#if groups.length > 0}
  <p>
    The manifest, the {board.byBatch ? 'batch totals' : 'CVRs'} and the election’s definition do not agree on everything.
    Choose what is right, or load a corrected file. Each choice is listed in the report.
  </p>
{/if}
{#each groups as [kind, mismatches] (kind)}<MismatchGroup {mismatches} {onsettle} />{/each}
<dl class="facts card">
  <dt>Local batches</dt>
  <dd>{count(batches)}</dd>
  <dt>Cards</dt>
  <dd>{count(cards)}</dd>
  <dt>{board.byBatch ? 'With totals' : 'With a CVR'}</dt>
  <dd>{count(records)}</dd>
  <dt>Without</dt>
  <dd>{count(phantoms)}{phantoms > 0 ? ': the audit assumes the worst of these' : ''}</dd>
</dl>
