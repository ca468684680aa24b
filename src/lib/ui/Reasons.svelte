<!-- @component Everything that was left out, each with its reason. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import Button from './Button.svelte';
  import { download } from './download';
  import Notice from './Notice.svelte';
  import Paged from './Paged.svelte';

  interface Props {
    title: string;
    reasons: string[];
    file?: string;
    children?: Snippet;
  }
  let { title, reasons, file = 'roll-problems.txt', children }: Props = $props();

  const save = (): void => download(new Blob([reasons.join('\r\n'), '\r\n'], { type: 'text/plain' }), file);
</script>

<Notice tone="warn" {title}>
  <Paged items={reasons} label={title} size={5}>
    {#snippet item(reason)}<span class="small">{reason}</span>{/snippet}
  </Paged>
  <div class="row">
    <Button onclick={save}>Save this list</Button>
    {@render children?.()}
  </div>
</Notice>
