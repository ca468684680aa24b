<!-- @component In training, hands the trainee the rehearsal's envelopes or papers in place of a scanner. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import type { Tables } from '../../intake/practice';
  import { loadTraining } from '../../rehearsal/training';
  import Button from '../Button.svelte';
  import { count } from '../format';
  import Notice from '../Notice.svelte';
  import type { StepProps } from './props';

  let { link, overview, what, oncode }: StepProps & { what: 'envelopes' | 'papers'; oncode: (code: string) => void } =
    $props();

  let paper: Tables | undefined = $state.raw();
  let left: string[] = $state.raw([]);
  let last: string | undefined = $state();

  onMount(async () => {
    const all = link.place === 'county training' ? (await loadTraining())?.paper : undefined;
    paper = all && { mail: all.mail, opened: all.opened };
  });

  $effect(() => {
    const [tables, job] = [paper, what === 'papers' ? 'practicePapers' : 'practiceEnvelopes'] as const;
    if (!tables || !overview || link.isBehind) return;
    void link.quietly((jobs) => jobs[job](tables)).then((codes) => link.isBehind || (left = codes ?? []));
  });

  function scan(most: number): void {
    for (const code of left.slice(0, most)) oncode((last = code));
    left = left.slice(most);
  }
</script>

{#if paper}
  <Notice tone="info" title="Practice {what}: {count(left.length)} left to scan">
    <div class="row">
      <Button disabled={left.length === 0} onclick={() => scan(1)}>Scan the next</Button>
      <Button disabled={!last} onclick={() => last && oncode(last)}>Scan the last again</Button>
      <Button disabled={left.length === 0} onclick={() => scan(Infinity)}>Scan all the rest</Button>
    </div>
    {#if overview.inHand && what === 'papers'}<p>This batch holds {count(overview.inHand.papers)}.</p>{/if}
  </Notice>
{/if}
