<script lang="ts">
  import { messageOf } from '../../../base/errors';
  import type { Standing } from '../../../county/standing';
  import type { Clerk } from '../clerk.svelte';
  import { posterLink } from '../../../election/poster';
  import Icon from '../../Icon.svelte';
  import Notice from '../../Notice.svelte';
  import { print } from '../../print';
  import Poster from '../Poster.svelte';
  import TextField from '../../trustee/TextField.svelte';

  let { clerk, standing, app }: { clerk: Clerk; standing: Standing; app: string } = $props();
  const { fingerprint, charter } = $derived(standing);
  const url = $derived(clerk.papers.publicUrl ?? clerk.papers.server ?? '');
  const appUrl = $derived(clerk.papers.appUrl ?? app);

  const { link, problem } = $derived.by((): { link?: string; problem?: string } => {
    if (!/^https?:/.test(appUrl) || !URL.canParse(appUrl))
      return { problem: 'The app’s address is not a web address.' };
    try {
      return url ? { link: posterLink(appUrl.replace(/\/?$/, '/'), [{ fingerprint, url }]) } : {};
    } catch (error) {
      return { problem: messageOf(error) };
    }
  });
</script>

<p>Hang it in every voting centre. Voters’ phones learn from it which election to trust, and where its board is.</p>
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
{#if problem}<Notice tone="bad" title="No poster yet"><p>{problem}</p></Notice>{/if}
{#if link}
  {const poster = $derived({ definition: charter.definition, fingerprint, link, rehearsal: clerk.isRehearsal })}
  {#if /\/\/(localhost|127\.0\.0\.1)\b/.test(link)}
    <Notice tone="warn" title="Voters’ phones cannot reach this computer">
      <p>One of these addresses works only here. Use public ones for a poster that goes on a wall.</p>
    </Notice>
  {/if}
  <div class="row">
    <button
      class="button primary"
      type="button"
      onclick={() => {
        void clerk.change({ posterPrinted: true });
        print(Poster, poster);
      }}
    >
      <Icon name="print" />Print the poster
    </button>
  </div>
  <Poster {...poster} />
{/if}
