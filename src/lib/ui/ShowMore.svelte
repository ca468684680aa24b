<!-- @component The switch between the start of a long list and all of it. -->
<script lang="ts">
  import Button from './Button.svelte';
  import { count } from './format';

  interface Props {
    all: boolean;
    total: number;
    first: number;
    things?: string;
  }
  let { all = $bindable(), total, first, things = 'contests' }: Props = $props();
</script>

{#if total > first}
  <div class="row">
    <Button aria-expanded={all} onclick={() => (all = !all)}>
      {all ? `Show only the first ${first} ${things}` : `Show all ${count(total)} ${things}`}
    </Button>
  </div>
{/if}
