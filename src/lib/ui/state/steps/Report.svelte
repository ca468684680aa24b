<script lang="ts">
  import type { PlannedView } from '../../../state-room/view';
  import Button from '../../Button.svelte';
  import { print } from '../../print';
  import type { StateDesk } from '../desk.svelte';
  import PrintedReport from '../PrintedReport.svelte';
  import ReportBody from '../ReportBody.svelte';
  import SaveDirectory from '../SaveDirectory.svelte';

  let { desk, planned }: { desk: StateDesk; planned: PlannedView } = $props();
</script>

<div class="row">
  <Button primary icon="print" onclick={() => print(PrintedReport, { board: desk, planned })}>Print the report</Button>
  <SaveDirectory {desk} />
</div>
<p>
  {planned.isOver ? 'Publish the directory, which now holds the audit’s outcome.' : 'The audit is not over yet.'}
  The report is for the canvass: where a county had few draws, it can show how single ballots were voted.
</p>
<div class="card stack"><ReportBody {planned} /></div>
