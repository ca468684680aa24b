<script lang="ts">
  import { discrepanciesCsv } from '../../../audit-room/discrepancies';
  import type { FrozenView } from '../../../audit-room/view';
  import Notice from '../../Notice.svelte';
  import { auditWords } from '../../results/audit-words';
  import Risks from '../../results/Risks.svelte';
  import Action from '../Action.svelte';
  import type { AuditBoard } from '../board.svelte';
  import Discrepancies from '../Discrepancies.svelte';

  let { board, frozen }: { board: AuditBoard; frozen: FrozenView } = $props();
  const { summary, discrepancies } = $derived(frozen);
  const { tone, title, meaning } = $derived(auditWords(summary));
</script>

<Notice {tone} {title}>
  {#each meaning as line, i (i)}<p>{line}</p>{/each}
</Notice>
<Risks audit={summary} />
<div class="card stack">
  <Discrepancies {frozen} />
  {#if discrepancies.length > 0}
    <div class="row">
      <Action icon="download" onclick={() => board.save(discrepanciesCsv(discrepancies), 'discrepancies.csv')}>
        Save the discrepancies (CSV)
      </Action>
    </div>
  {/if}
</div>
