<!-- @component What a scanner cannot tell of a paper. -->
<script lang="ts">
  import { wholeNumber } from '../../audit-room/typed';
  import { range } from '../../base/lists';
  import type { PaperFacts } from '../../intake/paper-desk';
  import Select from '../Select.svelte';
  import TextField from '../TextField.svelte';
  import type { StepProps } from './props';
  import StrikePaper from './StrikePaper.svelte';
  import Unfold from './Unfold.svelte';

  let { link, overview, paper, contests }: StepProps & { paper: PaperFacts; contests: number[] } = $props();

  let contest = $derived(contests[0]);
  const typed: Record<string, string> = $state({});
  let page = $state('');

  const lines = $derived(range(overview.definition.contests[contest]?.voteFor ?? 0));
  const nameOn = (line: number): string =>
    typed[`${contest} ${line}`] ?? paper.writeIns.find((each) => each.contest === contest)?.names[line] ?? '';

  function recordNames(): void {
    const [id, chosen, names] = [paper.id, contest, lines.map(nameOn)];
    link.answerWith((jobs) => jobs.recordWriteIns(id, chosen, names));
  }

  function notePage(): void {
    const [id, number] = [paper.id, wholeNumber(page) ?? NaN];
    link.answerWith((jobs) => jobs.noteMissingPage(id, number));
  }
</script>

<div class="row">
  {#if contests.length > 0}
    <Unfold label="Record a write-in" confirm="Record the name" onconfirm={recordNames}>
      <Select
        label="Contest"
        choices={contests.map((each) => [each, overview.definition.contests[each].name])}
        bind:value={contest}
      />
      {#each lines as line (line)}
        <TextField
          label={lines.length > 1 ? `Name ${line + 1}, as written` : 'Name, as written'}
          bind:value={() => nameOn(line), (name) => (typed[`${contest} ${line}`] = name)}
        />
      {/each}
    </Unfold>
  {/if}
  <Unfold label="A page is missing" confirm="Note it" onconfirm={notePage}>
    <TextField label="The missing page’s number" bind:value={page} />
  </Unfold>
  <StrikePaper {link} {paper} label="Strike out this scan" />
</div>
