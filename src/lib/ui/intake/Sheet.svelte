<!-- @component One printout, on pages of its own. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Overview } from '../../intake/overview';

  let { overview, title, children }: { overview: Overview; title: string; children: Snippet } = $props();
  const { definition, fingerprint, isRehearsal } = $derived(overview);
</script>

<article>
  {#if isRehearsal}<p class="rehearsal">REHEARSAL · no vote here counts</p>{/if}
  <p>
    {[definition.title, definition.jurisdiction, definition.date].filter(Boolean).join(' · ')}<br />
    Fingerprint <code>{fingerprint}</code>
  </p>
  <h1>{title}</h1>
  {@render children()}
</article>

<style>
  @page intake {
    margin: 0.6in;
    @bottom-right {
      content: 'Page ' counter(page) ' of ' counter(pages);
      font: 9pt sans-serif;
    }
  }
  article {
    page: intake;
    color: #000;
    font-size: 10.5pt;
  }
  article:not(:last-child) {
    break-after: page;
  }
  article > :global(* + *) {
    margin-top: 0.75em;
  }
  article > :global(p) {
    max-width: none;
  }
  article :global(:is(h1, h2)) {
    color: #000;
    break-after: avoid;
  }
  h1 {
    font-size: 28pt;
  }
  .rehearsal {
    padding: 0.3em;
    border: 2px dashed;
    font-weight: 700;
    text-align: center;
  }
  article :global(.signed) {
    margin-top: 16mm;
    border-top: 1px solid;
    break-before: avoid;
    break-inside: avoid;
  }
</style>
