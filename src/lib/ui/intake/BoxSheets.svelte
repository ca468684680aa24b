<script lang="ts">
  import type { Box } from '../../intake/boxes';
  import type { Overview } from '../../intake/overview';
  import { plural } from '../format';
  import Sheet from './Sheet.svelte';

  let { overview, boxes }: { overview: Overview; boxes: Box[] } = $props();
</script>

{#each boxes as { label, fillers, count } (label)}
  <Sheet {overview} title={label}>
    <h2>{plural(count?.byHand ?? 0, 'ballot')}</h2>
    <p>Remote papers, shuffled with {plural(fillers, 'local ballot')}. {count?.reason}</p>
    <p>
      Position 1 lies directly under this sheet. A remote ballot of several pages is one position.
      <strong>Once the audit is frozen, do not change the order.</strong>
    </p>
    <p class="signed">Shuffled and counted by</p>
    <p class="signed">Witnessed by</p>
    <p class="signed">Container and seal number</p>
  </Sheet>
{/each}
