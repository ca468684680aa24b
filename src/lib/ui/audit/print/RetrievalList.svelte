<script lang="ts">
  import type { RoundView } from '../../../audit-room/view';
  import type { Letterhead } from '../bench';
  import { fetchText } from '../words';
  import Sheet from './Sheet.svelte';
  import ShelfTable from './ShelfTable.svelte';
  import Signatures from './Signatures.svelte';

  let { board, round }: { board: Letterhead; round: RoundView } = $props();
  const ticks = $derived(round.papers.map(() => '☐'));
</script>

<Sheet {board} title="Retrieval list, round {round.round + 1}">
  <p>{fetchText(board.byBatch)}</p>
  <ShelfTable papers={round.papers} more={{ Fetched: ticks, 'Put back': ticks }} />
  <Signatures names={['Fetched by', 'Witnessed by']} />
</Sheet>
