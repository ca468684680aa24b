<!-- @component A printout's heading, on a page of its own. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import RehearsalMark from '../../papers/RehearsalMark.svelte';
  import type { Letterhead } from '../bench';

  let { board, title, children }: { board: Letterhead; title: string; children: Snippet } = $props();
</script>

<article>
  {#if board.isRehearsal}<RehearsalMark warning="no vote here counts" />{/if}
  <header>
    <h2>{title}</h2>
    <p>{board.heading}</p>
    <p class="small">Fingerprint <code>{board.fingerprint}</code></p>
  </header>
  {@render children()}
</article>

<style>
  @page audit {
    margin: 0.6in;
    @bottom-right {
      content: 'Page ' counter(page) ' of ' counter(pages);
      font: 9pt sans-serif;
    }
  }
  article {
    page: audit;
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
