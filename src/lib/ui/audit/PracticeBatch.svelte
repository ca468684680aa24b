<script lang="ts">
  import { FIGURES } from '../../audit-room/batch-entries';
  import type { Wanted } from '../../audit-room/view';
  import type { AuditBoard } from './board.svelte';
  import Practice from './Practice.svelte';
  import { BATCH_WORDS } from './words';

  let { board, paper }: { board: AuditBoard; paper: Wanted } = $props();

  async function factsOf({ position, contests, box }: Wanted): Promise<[string, string][] | null> {
    const figures = await board.ask((jobs) => jobs.practiceBatch(position.batch));
    if (!figures) return null;
    const counts = contests.map((contest): [string, string] => {
      const votes = board.contests[contest].options.map(
        ({ name }, i) => `${name}: ${figures[FIGURES.votes(contest, i)]}`,
      );
      const remote = box?.hasRemote ? [`${BATCH_WORDS.remote}: ${figures[FIGURES.remote(contest)]}`] : [];
      return [board.names[contest], [...votes, ...remote].join(' · ')];
    });
    return [[BATCH_WORDS.cards, figures[FIGURES.cards]], ...counts];
  }
</script>

<Practice
  thing="batch"
  facts={factsOf(paper)}
  otherwise="The rehearsal did not keep which remote papers lie in this box."
/>
