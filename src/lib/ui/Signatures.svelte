<script lang="ts">
  /** `blanks` are further lines to fill in. */
  let { names, blanks = [] }: { names: string[]; blanks?: string[] } = $props();
</script>

<div>
  {#each names as name, i (i)}<p class="small">{name}: signature and date</p>{/each}
  {#each blanks as blank (blank)}<p class="small">{blank}</p>{/each}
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
