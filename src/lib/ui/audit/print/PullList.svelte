<script lang="ts">
  import type { JoinView } from '../../../audit-room/join';
  import type { AuditBoard } from '../board.svelte';
  import Sheet from './Sheet.svelte';
  import ShelfTable from './ShelfTable.svelte';
  import Signatures from './Signatures.svelte';

  let { board, joined }: { board: AuditBoard; joined: JoinView } = $props();
  const { pulls } = $derived(joined);
</script>

<Sheet {board} title="Pull list">
  <p>
    Count from the top of each batch. Put a placeholder sheet where each card lay, and count it as a card from then on.
    Put the card in its box face down, without reading it. It stays there.
  </p>
  <ShelfTable papers={pulls} more={{ 'Into the box': pulls.map(({ into }) => into), Pulled: pulls.map(() => '☐') }} />
  <Signatures names={['Pulled by', 'Witnessed by']} />
</Sheet>
