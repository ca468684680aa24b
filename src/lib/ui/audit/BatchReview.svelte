<!-- @component A batch's count as it was typed, and any papers too few or too many. `counts` is null if it was not found. -->
<script lang="ts">
  import type { Wanted } from '../../audit-room/view';
  import { distinctNames } from '../../election/totals';
  import type { ContestCount } from '../../protocol/packet';
  import { plural } from '../format';
  import Notice from '../Notice.svelte';
  import Table from '../Table.svelte';
  import type { AuditBoard } from './board.svelte';

  let { board, paper, counts }: { board: AuditBoard; paper: Wanted; counts: ContestCount[] | null } = $props();

  const gaps = $derived((counts ?? []).map(({ papers }, i) => papers - (paper.box?.due[i] ?? 0)));
  const [short, over] = $derived([-Math.min(0, ...gaps), Math.max(0, ...gaps)]);
</script>

{#if counts}
  <Table
    whole
    things="figures that you entered"
    headings={['Contest', 'Choice', 'Count']}
    rows={counts.flatMap(({ contest, votes, papers }) => [
      ...distinctNames(board.contests[contest].options).map((name, i) => [board.names[contest], name, votes[i]]),
      [board.names[contest], 'All papers', papers],
    ])}
  />
  {#if over > 0}
    <Notice tone="bad" title="{plural(over, 'paper')} too many">
      <p>
        Count again, and take out any that belong elsewhere or came after the freeze. If you confirm this count, each
        open contest that the batch can hold goes to a full hand count.
      </p>
    </Notice>
  {/if}
  {#if short > 0}
    <Notice tone="warn" title="{plural(short, 'paper')} missing">
      <p>Count again, and search once more. Each missing paper counts against the reported winners.</p>
    </Notice>
  {/if}
{:else}
  <Notice tone="warn" title="This batch was not found">
    <p>
      All its papers count against the reported winners, and a sample can then confirm none of its contests. Search once
      more first.
    </p>
  </Notice>
{/if}
