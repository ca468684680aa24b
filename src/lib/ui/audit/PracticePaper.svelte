<script lang="ts">
  import type { Position } from '../../election/cards';
  import type { AuditBoard } from './board.svelte';
  import Practice from './Practice.svelte';
  import { answerText } from './words';

  let { board, position }: { board: AuditBoard; position: Position } = $props();

  async function factsOf(at: Position): Promise<[string, string][] | null> {
    const paper = await board.ask((jobs) => jobs.practicePaper(at));
    if (!paper) return null;
    const marks = paper.contests.map(({ contest, marked }): [string, string] => [
      board.names[contest],
      answerText(board.contests[contest], marked),
    ]);
    return paper.serial ? [['Serial no.', paper.serial], ...marks] : marks;
  }
</script>

<Practice thing="paper" facts={factsOf(position)} otherwise="Nothing lies at this position." />
