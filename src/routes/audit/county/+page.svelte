<script lang="ts">
  import Gate from '$lib/ui/office/Gate.svelte';
  import { PlainBoard } from '$lib/ui/plain-county/board.svelte';
  import PlainCounty from '$lib/ui/plain-county/PlainCounty.svelte';
</script>

<svelte:head><title>Answer the state’s audit · merge-vote</title></svelte:head>

<div class="stack">
  <h1>Answer the state’s audit</h1>
  <Gate thing="audit" make={(task) => new PlainBoard(task)}>
    {#snippet children(board)}<PlainCounty {board} />{/snippet}
  </Gate>
</div>
