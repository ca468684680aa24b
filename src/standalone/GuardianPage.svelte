<script lang="ts">
  import { inlineLauncher } from '../../workers/browser/inline-launcher';
  import { trusteeJobs } from '../../workers/browser/trustee-jobs';
  import Coordinator from '../../workers/browser/trustee.worker?worker&inline';
  import Shell from '../lib/ui/Shell.svelte';
  import Trustee from '../lib/ui/trustee/Trustee.svelte';

  let { version }: { version: string } = $props();
</script>

<Shell {version}><Trustee role="guardian" jobs={trusteeJobs(inlineLauncher, Coordinator)} offline /></Shell>
