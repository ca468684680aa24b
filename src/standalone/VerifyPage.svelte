<script lang="ts">
  import { inlineLauncher } from '../../workers/browser/inline-launcher';
  import { verifyJob } from '../../workers/browser/verify-job';
  import Coordinator from '../../workers/browser/verify.worker?worker&inline';
  import Shell from '../lib/ui/Shell.svelte';
  import Verifier from '../lib/ui/verify/Verifier.svelte';

  let { version }: { version: string } = $props();
</script>

<Shell {version}><Verifier {version} verify={verifyJob(inlineLauncher, Coordinator)} /></Shell>
