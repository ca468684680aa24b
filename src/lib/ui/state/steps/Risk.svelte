<script lang="ts">
  import type { PlannedView } from '../../../state-room/view';
  import AuditNotice from '../../results/AuditNotice.svelte';
  import Risks from '../../results/Risks.svelte';
  import type { StateDesk } from '../desk.svelte';
  import Found from '../Found.svelte';

  let { planned }: { desk: StateDesk; planned: PlannedView } = $props();
</script>

<AuditNotice audit={planned.summary} />
<Risks audit={planned.summary} />
<div class="card stack"><Found counties={planned.counties} /></div>
