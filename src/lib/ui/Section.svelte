<script lang="ts">
  import type { Snippet } from 'svelte';

  let { title, intro, children }: { title: string; intro?: string; children: Snippet } = $props();
  const id = $props.id();
</script>

<section class="stack" aria-labelledby={id}>
  <div class="stack tight">
    <h2 {id}>{title}</h2>
    {#if intro}<p class="muted">{intro}</p>{/if}
  </div>
  {@render children()}
</section>
