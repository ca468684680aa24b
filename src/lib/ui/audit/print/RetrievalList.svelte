<script lang="ts">
  import type { RoundView } from '../../../audit-room/view';
  import Sheet from '../../Sheet.svelte';
  import Signatures from '../../Signatures.svelte';
  import type { AuditHead } from '../bench';
  import { fetchText } from '../words';
  import ShelfTable from './ShelfTable.svelte';

  let { board, round }: { board: AuditHead; round: RoundView } = $props();
  const ticks = $derived(round.papers.map(() => '☐'));
</script>

<Sheet head={board} title="Retrieval list, round {round.round + 1}">
  <p>{fetchText(board.byBatch)}</p>
  <ShelfTable papers={round.papers} more={{ Fetched: ticks, 'Put back': ticks }} />
  <Signatures names={['Fetched by', 'Witnessed by']} />
</Sheet>
