<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Position } from '../../../election/cards';
  import type { Shelved } from '../../../formats/audit/retrieval';
  import Sheet from '../../Sheet.svelte';
  import type { AuditHead } from '../bench';
  import { shelfOf } from '../words';

  interface Props {
    board: AuditHead;
    title: string;
    paper: Shelved & { position: Position };
    children: Snippet;
  }
  let { board, title, paper, children }: Props = $props();
</script>

<Sheet head={board} title="Placeholder: {title}">
  <p class="large">
    {shelfOf(paper)}{#if !board.byBatch}<br /><strong>Position {paper.position.index}</strong>{/if}
  </p>
  {#if paper.imprintedId}<p>Imprinted ID <code>{paper.imprintedId}</code></p>{/if}
  <p>{@render children()}</p>
</Sheet>
