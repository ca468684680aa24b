<!-- @component The switch between the start of a long list and all of it. -->
<script lang="ts">
  import { count } from './format';

  let { all = $bindable(), total, first }: { all: boolean; total: number; first: number } = $props();
</script>

{#if total > first}
  <div class="row">
    <button class="button" type="button" aria-expanded={all} onclick={() => (all = !all)}>
      {all ? `Show only the first ${first} contests` : `Show all ${count(total)} contests`}
    </button>
  </div>
{/if}
