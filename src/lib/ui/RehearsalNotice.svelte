<script lang="ts">
  import type { Snippet } from 'svelte';
  import Notice from './Notice.svelte';

  let { children }: { children?: Snippet } = $props();
</script>

<Notice tone="warn" title="Rehearsal: no vote here counts" {children} />
