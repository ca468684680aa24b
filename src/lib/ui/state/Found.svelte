<!-- @component What each county's papers showed. -->
<script lang="ts">
  import type { CountyView } from '../../state-room/view';
  import Table from '../Table.svelte';

  let { counties, whole = false }: { counties: CountyView[]; whole?: boolean } = $props();

  const trouble = ({ found }: CountyView): number => found.differing + found.missing;
</script>

<h3>County by county</h3>
<Table
  {whole}
  things="counties’ findings"
  headings={['County', 'Draws', 'No paper', 'Paper differs']}
  rows={counties
    .toSorted((a, b) => trouble(b) - trouble(a))
    .map(({ name, found }) => [name, found.draws, found.missing, found.differing])}
/>
<p class="muted small">A ballot counts once for each contest that it was drawn for.</p>
