<!-- @component Buttons that choose one part of a page. -->
<script lang="ts" generics="Id extends string">
  let { label, tabs, chosen = $bindable() }: { label: string; tabs: Record<Id, string>; chosen: Id } = $props();
</script>

<nav class="row" aria-label={label}>
  {#each Object.keys(tabs) as Id[] as id (id)}
    <button
      class={['button', { primary: id === chosen }]}
      type="button"
      aria-current={id === chosen ? 'true' : undefined}
      onclick={() => (chosen = id)}
    >
      {tabs[id]}
    </button>
  {/each}
</nav>

<style>
  @media (max-width: 30rem) {
    nav {
      gap: 0.375rem;
    }
    .button {
      padding-inline: 0.5rem;
    }
  }
</style>
