<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Position } from '../../../election/cards';
  import type { Shelved } from '../../../formats/audit/retrieval';
  import type { Letterhead } from '../bench';
  import { shelfOf } from '../words';
  import Sheet from './Sheet.svelte';

  interface Props {
    board: Letterhead;
    title: string;
    paper: Shelved & { position: Position };
    children: Snippet;
  }
  let { board, title, paper, children }: Props = $props();
</script>

<Sheet {board} title="Placeholder: {title}">
  <p class="large">
    {shelfOf(paper)}{#if !board.byBatch}<br /><strong>Position {paper.position.index}</strong>{/if}
  </p>
  {#if paper.imprintedId}<p>Imprinted ID <code>{paper.imprintedId}</code></p>{/if}
  <p>{@render children()}</p>
</Sheet>
