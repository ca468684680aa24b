<script lang="ts">
  import { version } from '$app/environment';
  import { resolve } from '$app/paths';
  import { lastRehearsal } from '$lib/ui/rehearsal/last-rehearsal';
  import SingleFileOffer from '$lib/ui/SingleFileOffer.svelte';
  import Verifier from '$lib/ui/verify/Verifier.svelte';
  import { verify } from '$workers/app-jobs';
  import { startScanner } from '$workers/scanner';
  import { onMount } from 'svelte';

  let verifier: ReturnType<typeof Verifier> | undefined = $state();

  // A link may name a record. It may neither start a request nor supply the fingerprint that vouches for the record.
  onMount(async () => {
    const query = new URL(location.href).searchParams;
    const url = query.get('url');
    if (url) return verifier?.prefill({ record: { kind: 'url', url } });
    const rehearsal = query.has('rehearsal') ? await lastRehearsal() : undefined;
    if (!rehearsal) return;
    const { record, packet, result, witnessed } = rehearsal;
    await verifier?.start({
      ...witnessed,
      record: { kind: 'zip', file: record },
      packet,
      fingerprint: result.fingerprint,
    });
  });
</script>

<svelte:head><title>Verify an election record · merge-vote</title></svelte:head>

<Verifier bind:this={verifier} {verify} {version} {startScanner}>
  {#snippet aside()}<SingleFileOffer folder={resolve('/')} file="merge-vote-verify.html" what="verifier" />{/snippet}
</Verifier>
