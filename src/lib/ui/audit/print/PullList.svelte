<script lang="ts">
  import type { JoinView } from '../../../audit-room/join';
  import Sheet from '../../Sheet.svelte';
  import Signatures from '../../Signatures.svelte';
  import type { AuditBoard } from '../board.svelte';
  import { pullText } from '../words';
  import ShelfTable from './ShelfTable.svelte';

  let { board, joined }: { board: AuditBoard; joined: JoinView } = $props();
  const { pulls } = $derived(joined);
</script>

<Sheet head={board} title="Pull list">
  <p>{pullText(board.byBatch)} Keep the cards face down. They stay in their box.</p>
  <ShelfTable papers={pulls} more={{ 'Into the box': pulls.map(({ into }) => into), Pulled: pulls.map(() => '☐') }} />
  <Signatures names={['Pulled by', 'Witnessed by']} />
</Sheet>
