<script lang="ts">
  import { isOver } from '../../../audit-room/checklist';
  import type { FrozenView } from '../../../audit-room/view';
  import Button from '../../Button.svelte';
  import SaveRecord from '../../office/SaveRecord.svelte';
  import { print } from '../../print';
  import type { AuditBoard } from '../board.svelte';
  import PrintedReport from '../print/PrintedReport.svelte';
  import ReportBody from '../ReportBody.svelte';
  import Withhold from '../Withhold.svelte';

  let { board, frozen }: { board: AuditBoard; frozen: FrozenView } = $props();
</script>

<div class="row">
  <Button primary icon="print" onclick={() => print(PrintedReport, { board, frozen })}>Print the report</Button>
  <SaveRecord link={board} />
</div>
<p>
  {isOver(frozen) ? 'Publish the record, which now holds the audit’s outcome.' : 'The audit is not over yet.'} The report
  is for the canvass: like the packet, it shows the votes on single {board.byBatch ? 'batches' : 'ballots'}.
</p>
{#if board.room?.joined}<Withhold />{/if}
<div class="card stack"><ReportBody {frozen} /></div>
