<script lang="ts">
  import type { PlannedView } from '../../../state-room/view';
  import Notice from '../../Notice.svelte';
  import { auditWords } from '../../results/audit-words';
  import Risks from '../../results/Risks.svelte';
  import type { StateDesk } from '../desk.svelte';
  import Found from '../Found.svelte';

  let { planned }: { desk: StateDesk; planned: PlannedView } = $props();
  const { tone, title, meaning } = $derived(auditWords(planned.summary));
</script>

<Notice {tone} {title}>
  {#each meaning as line, i (i)}<p>{line}</p>{/each}
</Notice>
<Risks audit={planned.summary} />
<div class="card stack"><Found counties={planned.counties} /></div>
