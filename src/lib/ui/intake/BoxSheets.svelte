<script lang="ts">
  import type { Box } from '../../intake/boxes';
  import type { Overview } from '../../intake/overview';
  import { plural } from '../format';
  import Sheet from '../Sheet.svelte';
  import Signatures from '../Signatures.svelte';
  import { letterheadOf } from './words';

  let { overview, boxes }: { overview: Overview; boxes: Box[] } = $props();
</script>

{#each boxes as { label, fillers, count } (label)}
  <Sheet head={letterheadOf(overview)} title="Cover sheet">
    <p class="large"><strong>{label}</strong><br /> {plural(count?.byHand ?? 0, 'ballot')}</p>
    <p>Remote papers, shuffled with {plural(fillers, 'local ballot')}. {count?.reason}</p>
    <p>
      Position 1 lies directly under this sheet. A remote ballot of several pages is one position.
      <strong>Once the audit is frozen, do not change the order.</strong>
    </p>
    <Signatures names={['Shuffled and counted by', 'Witnessed by']} blanks={['Container and seal number']} />
  </Sheet>
{/each}
