<!-- @component The poster for one pin, with the button that prints it. -->
<script lang="ts">
  import type { ComponentProps } from 'svelte';
  import { messageOf } from '../../base/errors';
  import { posterLink, type Pin } from '../../election/poster';
  import Button from '../Button.svelte';
  import Notice from '../Notice.svelte';
  import Poster from './Poster.svelte';
  import { print } from '../print';

  interface Props extends Pick<ComponentProps<typeof Poster>, 'definition' | 'rehearsal'> {
    pin: Pin;
    appUrl: string;
    onprint?: () => void;
  }
  let { definition, rehearsal, pin, appUrl, onprint }: Props = $props();

  const { link, problem } = $derived.by((): { link?: string; problem?: string } => {
    if (!/^https?:/.test(appUrl) || !URL.canParse(appUrl))
      return { problem: 'The app’s address is not a web address.' };
    try {
      return pin.url ? { link: posterLink(appUrl.replace(/\/?$/, '/'), [pin]) } : {};
    } catch (error) {
      return { problem: messageOf(error) };
    }
  });
</script>

{#if problem}<Notice tone="bad" title="No poster yet"><p>{problem}</p></Notice>{/if}
{#if link}
  {const { fingerprint, isDirectory } = $derived(pin)}
  {const poster = $derived({ definition, fingerprint, isDirectory, link, rehearsal })}
  {#if /\/\/(localhost|127\.0\.0\.1)\b/.test(link)}
    <Notice tone="warn" title="Voters’ phones cannot reach this computer">
      <p>One of these addresses works only here. Use public ones for a poster that goes on a wall.</p>
    </Notice>
  {/if}
  <div class="row">
    <Button
      primary
      icon="print"
      onclick={() => {
        onprint?.();
        print(Poster, poster);
      }}
    >
      Print the poster
    </Button>
  </div>
  <Poster {...poster} />
{/if}
