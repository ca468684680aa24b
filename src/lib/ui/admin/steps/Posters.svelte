<script lang="ts">
  import type { Standing } from '../../../county/standing';
  import PosterMaker from '../../office/PosterMaker.svelte';
  import TextField from '../../TextField.svelte';
  import type { Clerk } from '../clerk.svelte';

  let { clerk, standing, app }: { clerk: Clerk; standing: Standing; app: string } = $props();
  const { fingerprint, charter } = $derived(standing);
  const url = $derived(clerk.papers.publicUrl ?? clerk.papers.server ?? '');
  const appUrl = $derived(clerk.papers.appUrl ?? app);
</script>

<p>Hang it in every voting centre. Voters’ phones learn from it which election to trust, and where its board is.</p>
{#if clerk.papers.directory?.own.is === 'listed'}
  <p>A centre that has the poster from {clerk.papers.directory.office} does not need this one.</p>
{/if}
<TextField
  label="The board’s public address"
  hint="The server, or the folder on a web host where you unpack the record."
  bind:value={() => url, (typed) => clerk.change({ publicUrl: typed.trim() })}
/>
<TextField
  label="The app’s public address"
  hint="Where phones load this app."
  bind:value={() => appUrl, (typed) => clerk.change({ appUrl: typed.trim() })}
/>
<PosterMaker
  definition={charter.definition}
  rehearsal={clerk.isRehearsal}
  pin={{ fingerprint, url }}
  {appUrl}
  onprint={() => clerk.change({ posterPrinted: true })}
/>
