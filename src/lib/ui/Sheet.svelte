<!-- @component An office's printout, under its heading and on pages of its own. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Letterhead } from './letterhead';
  import RehearsalMark from './papers/RehearsalMark.svelte';

  let { head, title, children }: { head: Letterhead; title: string; children: Snippet } = $props();
</script>

<article>
  {#if head.isRehearsal}<RehearsalMark warning="no vote here counts" />{/if}
  <header>
    <h2>{title}</h2>
    <p>{head.heading}</p>
    <p class="small">Fingerprint <code>{head.fingerprint}</code></p>
  </header>
  {@render children()}
</article>

<style>
  @page sheet {
    margin: 0.6in;
    @bottom-right {
      content: 'Page ' counter(page) ' of ' counter(pages);
      font: 9pt sans-serif;
    }
  }
  article {
    page: sheet;
    color: #000;
    font-size: 10.5pt;
  }
  article:not(:last-child) {
    break-after: page;
  }
  article :global {
    > * + * {
      margin-top: 0.75em;
    }
    h3 {
      margin-top: 1.25em;
      break-after: avoid;
    }
    p {
      max-width: none;
    }
    .small {
      font-size: 9.5pt;
    }
    .large {
      font-size: 30pt;
      overflow-wrap: anywhere;
    }
    .notice {
      break-inside: avoid;
    }
  }
</style>
