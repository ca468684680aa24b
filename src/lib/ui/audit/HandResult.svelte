<script lang="ts">
  import { standingText } from '../../audit-room/hand-count';
  import type { HandCountSummary } from '../../protocol/audit-summary';
  import { listOf } from '../format';
  import Notice from '../Notice.svelte';

  let {
    name,
    result,
  }: { name: string; result: Pick<HandCountSummary, 'winners' | 'changed' | 'standing' | 'missing'> } = $props();
  const { winners, changed, standing } = $derived(result);
  const verb = $derived(`${standing === 'settled' ? 'win' : 'lead'}${winners.length === 1 ? 's' : ''}`);
</script>

<Notice
  tone={standing !== 'settled' ? 'bad' : changed ? 'warn' : 'good'}
  title="{name}: {winners.length > 0 ? `${listOf(winners, 10)} ${verb}` : 'no option wins'} on the papers"
>
  <p>{changed ? 'That is not the reported result.' : 'That is as reported.'} {standingText(result)}</p>
</Notice>
