<script lang="ts">
  import { standingText } from '../../audit-room/hand-count';
  import type { HandCountSummary } from '../../protocol/audit-summary';
  import { count, listOf } from '../format';
  import Notice from '../Notice.svelte';

  interface Props {
    name: string;
    result: Pick<HandCountSummary, 'winners' | 'changed' | 'standing' | 'missing'>;
    /** One county's count of a state's contest has no winner. */
    statewide?: boolean;
  }
  let { name, result, statewide = false }: Props = $props();
  const { winners, changed, standing } = $derived(result);
  const verb = $derived(`${standing === 'settled' ? 'win' : 'lead'}${winners.length === 1 ? 's' : ''}`);
</script>

{#if statewide}
  <Notice
    tone={standing === 'too-many-papers' ? 'bad' : 'info'}
    title="{name}: this county’s part of the state’s count"
  >
    <p>
      {standing === 'too-many-papers' ? standingText(result) : `Ballots with no paper: ${count(result.missing)}.`}
      The state adds up the counties’ counts, and only that sum has a winner.
    </p>
  </Notice>
{:else}
  <Notice
    tone={standing !== 'settled' ? 'bad' : changed ? 'warn' : 'good'}
    title="{name}: {winners.length > 0 ? `${listOf(winners, 10)} ${verb}` : 'no option wins'} on the papers"
  >
    <p>{changed ? 'That is not the reported result.' : 'That is as reported.'} {standingText(result)}</p>
  </Notice>
{/if}
