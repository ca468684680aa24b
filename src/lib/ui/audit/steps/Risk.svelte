<script lang="ts">
  import { discrepanciesCsv } from '../../../audit-room/discrepancies';
  import type { FrozenView } from '../../../audit-room/view';
  import Button from '../../Button.svelte';
  import AuditNotice from '../../results/AuditNotice.svelte';
  import Risks from '../../results/Risks.svelte';
  import type { AuditBoard } from '../board.svelte';
  import Discrepancies from '../Discrepancies.svelte';

  let { board, frozen }: { board: AuditBoard; frozen: FrozenView } = $props();
  const { summary, discrepancies } = $derived(frozen);
</script>

<AuditNotice audit={summary} />
<Risks audit={summary} />
<div class="card stack">
  <Discrepancies {frozen} />
  {#if discrepancies.length > 0}
    <div class="row">
      <Button icon="download" onclick={() => board.save(discrepanciesCsv(discrepancies), 'discrepancies.csv')}>
        Save the discrepancies (CSV)
      </Button>
    </div>
  {/if}
</div>
