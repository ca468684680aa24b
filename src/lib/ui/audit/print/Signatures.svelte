<script lang="ts">
  let { names }: { names: string[] } = $props();
</script>

<div>
  {#each names as name, i (i)}<p class="small">{name}: signature and date</p>{/each}
</div>

<style>
  div {
    display: grid;
    grid-template-columns: 1fr 1fr;
    column-gap: 2em;
    break-before: avoid;
    break-inside: avoid;
  }
  p {
    margin-top: 0.5in;
    border-top: 1px solid;
  }
</style>
