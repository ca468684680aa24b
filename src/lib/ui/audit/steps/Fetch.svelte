<script lang="ts">
  import type { RoundView } from '../../../audit-room/view';
  import { counted } from '../../../base/words';
  import { retrievalCsv } from '../../../formats/audit/retrieval';
  import Button from '../../Button.svelte';
  import { listOf, plural } from '../../format';
  import { print } from '../../print';
  import Table from '../../Table.svelte';
  import type { Bench } from '../bench';
  import BatchSheets from '../print/BatchSheets.svelte';
  import Placeholders from '../print/Placeholders.svelte';
  import ReadingSheets from '../print/ReadingSheets.svelte';
  import RetrievalList from '../print/RetrievalList.svelte';
  import { fetchText, shelfOf } from '../words';

  let { board, round }: { board: Bench; round: RoundView } = $props();
  const { papers, paperless } = $derived(round);
</script>

{#if papers.length > 0}
  <p>
    Fetch <strong>{counted(papers.length, board.unit.one, board.unit.many)}</strong>, listed in the order of your
    shelves.
    {fetchText(board.byBatch)} Keep them in the list’s order.
  </p>
  <div class="row">
    <Button icon="print" onclick={() => print(RetrievalList, { board, round })}>Print the list</Button>
    <Button icon="print" onclick={() => print(Placeholders, { board, round })}>Print placeholder sheets</Button>
    {#if board.byBatch}<Button icon="print" onclick={() => print(BatchSheets, { board, round })}>
        Print tally sheets
      </Button>{/if}
    <Button icon="download" onclick={() => board.save(retrievalCsv(papers), `retrieval-round-${round.round + 1}.csv`)}>
      Save the list (CSV)
    </Button>
  </div>
  <div class="card stack">
    <Table
      things={board.unit.many}
      headings={['No.', 'Where', board.byBatch ? 'Contests to count' : 'Position']}
      rows={papers.map((paper, i) => [
        i + 1,
        shelfOf(paper),
        board.byBatch ? listOf(paper.contests.map((contest) => board.names[contest])) : paper.position.index,
      ])}
    />
  </div>
  {#if !board.byBatch}<details>
      <summary>Share the reading among several audit boards</summary>
      <div class="stack">
        <p>
          Each audit board fills in a sheet for each of its papers. They then take turns at this computer, and enter the
          sheets under their own names. Keep each paper with its sheet{papers.some(({ isRemote }) => isRemote)
            ? ': a remote paper’s serial number is scanned then'
            : ''}.
        </p>
        <div class="row">
          <Button icon="print" onclick={() => print(ReadingSheets, { board, round })}>Print reading sheets</Button>
        </div>
      </div>
    </details>{/if}
{:else}
  <p>This round has no {board.unit.one} to fetch.</p>
{/if}
{#if paperless > 0}
  <p>Also drawn: {plural(paperless, 'ballot')} with no paper to fetch. The audit assumes the worst of each.</p>
{/if}
{#if papers.length > 0}
  <div class="row">
    <Button primary onclick={() => board.tickOff(`fetched ${round.round}`, 'The list is handed out.')}>
      I have handed out the list
    </Button>
  </div>
{/if}
