<!-- @component Chooses the contest that stands out in a plot. -->
<script lang="ts">
  let { contests, name = $bindable() }: { contests: { name: string }[]; name: string } = $props();
</script>

{#if contests.length > 1}
  <label class="row">
    <strong>Highlight</strong>
    <select bind:value={name}>
      {#each contests as contest (contest.name)}<option value={contest.name}>{contest.name}</option>{/each}
    </select>
  </label>
{/if}

<style>
  label {
    flex-wrap: nowrap;
  }
  select {
    min-width: 0;
    max-width: 26rem;
    text-overflow: ellipsis;
  }
</style>
