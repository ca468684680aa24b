<script lang="ts">
  import { verify } from '../../workers/browser/inline-jobs';
  import Shell from '../lib/ui/Shell.svelte';
  import Verifier from '../lib/ui/verify/Verifier.svelte';

  let { version }: { version: string } = $props();
</script>

<Shell {version}><Verifier {verify} /></Shell>
