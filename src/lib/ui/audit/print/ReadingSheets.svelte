<!-- @component A form for each paper, so that several audit boards can read at once. Like the screen, it shows no record. -->
<script lang="ts">
  import type { RoundView } from '../../../audit-room/view';
  import { distinctNames } from '../../../election/totals';
  import Sheet from '../../Sheet.svelte';
  import Signatures from '../../Signatures.svelte';
  import type { Bench } from '../bench';
  import { NO_MARKS, shelfOf } from '../words';

  let { board, round }: { board: Bench; round: RoundView } = $props();
  const choices = $derived(board.contests.map(({ options }) => distinctNames(options)));
</script>

{#each round.papers as paper, i (i)}
  <Sheet head={board} title="Reading sheet: paper {i + 1} of {round.papers.length}, round {round.round + 1}">
    <p class="lede">{shelfOf(paper)} · <strong>Position {paper.position.index}</strong></p>
    {#if paper.imprintedId}<p>Imprinted ID <code>{paper.imprintedId}</code></p>{/if}
    <p>Tick what the paper shows, and keep it with this sheet until it is entered. ☐ The paper was not found.</p>
    {#each paper.contests as contest (contest)}
      <section>
        <p><strong>{board.names[contest]}</strong> · vote for {board.contests[contest].voteFor}</p>
        <ul class="bare-list">
          {#each choices[contest] as name (name)}<li>☐ {name}</li>{/each}
        </ul>
        <ul class="bare-list small">
          {#each NO_MARKS as { text } (text)}<li>☐ {text}</li>{/each}
        </ul>
      </section>
    {/each}
    <Signatures names={['Read by', 'Checked by']} />
  </Sheet>
{/each}

<style>
  section {
    padding-top: 0.5em;
    border-top: 1px solid;
    break-inside: avoid;
  }
  ul {
    display: grid;
    grid-template-columns: repeat(3, minmax(0, 1fr));
    gap: 0.25em 1em;
    margin-top: 0.375em;
    overflow-wrap: anywhere;
  }
</style>
