<!-- @component For a visitor whose browser has no election. -->
<script lang="ts">
  import type { StopPoint } from '../../rehearsal/steps';
  import { STOPS } from '../rehearsal/stops';

  let { stop }: { stop: StopPoint } = $props();
</script>

<p>
  <!-- eslint-disable-next-line svelte/no-navigation-without-resolve -- the first page lies above this one -->
  To practise, go to “Train for a role” on the <a href="../">first page</a>, and stop a rehearsal at “{STOPS[stop]}”.
</p>
