<!-- @component Under Batch-MERGE: when the remote ballots are given their boxes. -->
<script lang="ts">
  import type { Batching } from '../../protocol/batch-join';
  import Choice from '../Choice.svelte';
  import { plural } from '../format';
  import Notice from '../Notice.svelte';
  import PageLink from '../office/PageLink.svelte';
  import type { AuditBoard } from './board.svelte';

  let { board, when }: { board: AuditBoard; when: Batching['when'] } = $props();
  const arrived = $derived(board.room?.arrived ?? 0);
</script>

<fieldset class="card stack tight">
  <legend class="visually-hidden">When each remote ballot gets its box</legend>
  <Choice
    group="boxes"
    label="Fix the boxes beforehand"
    hint="Each ballot gets its box now, so the count need not wait for mail. Intake names the box for each envelope."
    checked={when === 'beforehand'}
    onchange={() => board.note({ boxes: 'beforehand' })}
  />
  <Choice
    group="boxes"
    label="Fill the boxes on arrival"
    hint="Papers that have come are boxed by style. Ballots that are still awaited get boxes of their own."
    checked={when === 'on-arrival'}
    onchange={() => board.note({ boxes: 'on-arrival' })}
  />
</fieldset>
{#if when === 'on-arrival'}
  <p>Accepted so far: {plural(arrived, 'envelope')}. Take in all the mail that you have before you join.</p>
  <PageLink link={board} to="intake">Go to the Intake page</PageLink>
{:else if arrived > 0}
  <Notice tone="warn" title="Choose this only if no envelope has been opened">
    <p>A style may be split among boxes, and a paper that is out of its envelope does not show which box is its own.</p>
  </Notice>
{/if}
