<script lang="ts">
  import type { PlannedView } from '../../state-room/view';
  import type { Letterhead } from '../letterhead';
  import Sheet from '../Sheet.svelte';
  import Signatures from '../Signatures.svelte';
  import ReportBody from './ReportBody.svelte';

  let { board, planned }: { board: Letterhead; planned: PlannedView } = $props();
</script>

<Sheet head={board} title="{planned.isOver ? 'Report' : 'Interim report'} of the state’s risk-limiting audit">
  <ReportBody {planned} whole />
  <Signatures names={['For the state', 'Witnessed by']} />
</Sheet>
