<!-- @component What became of each file. Refusals come first, and many successes are counted. -->
<script lang="ts">
  import type { Taken } from '../../exchange/taking';
  import { count } from '../format';
  import Notice from '../Notice.svelte';

  let { taken }: { taken: Taken[] } = $props();

  const MOST = 5;
  const good = $derived(taken.filter(({ isGood }) => isGood));
</script>

<div class="taken live stack" aria-live="polite">
  {#each taken.filter(({ isGood }) => !isGood) as { name, text }, i (i)}
    <Notice tone="bad" title="Not taken: {name}"><p>{text}</p></Notice>
  {/each}
  {#if good.length > 0}
    <Notice tone="good" title="Taken: {count(good.length)} of {count(taken.length)}">
      {#each good.length > MOST ? [] : good as { text }, i (i)}<p>{text}</p>{/each}
    </Notice>
  {/if}
</div>
