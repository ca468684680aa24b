<!-- @component What an observer's verifier made of an attacked rehearsal: which check caught it, and whom that blames. -->
<script lang="ts">
  import { ATTACKS, type AttackName } from '../../rehearsal/attack-list';
  import Verdict from '../Verdict.svelte';
  import type { Rehearsal } from './story';

  let { attack, rehearsal }: { attack: AttackName; rehearsal: Rehearsal } = $props();

  const { failures = [], witnessed = {}, story } = $derived(rehearsal);
  const needsMore = $derived(!!(witnessed.observed ?? witnessed.remembered ?? witnessed.receipt));
</script>

<Verdict
  tone={failures.length > 0 ? 'warn' : 'bad'}
  subject="Result of the rehearsal"
  title={failures.length > 0 ? 'The attack was caught' : 'No check caught the attack'}
>
  <p>{ATTACKS[attack].about} {story.attack?.summary ?? ''}</p>
  {#each failures as { id, title, paper, detail, blame, remedy } (id)}
    <dl class="facts breakable">
      <dt>Failed check</dt>
      <dd><strong>{title}</strong>{paper ? ` (the paper’s item ${paper.join(', ')})` : ''}</dd>
      <dt>Evidence</dt>
      <dd>{detail}</dd>
      <dt>At fault</dt>
      <dd><strong>{blame}</strong></dd>
      <dt>What to do</dt>
      <dd>{remedy}</dd>
    </dl>
  {/each}
  {#if needsMore}
    <p>The record alone does not show this. The verifier was also given what someone saw or kept at the time.</p>
  {/if}
  {#if story.stopped}<p>{story.stopped}</p>{/if}
</Verdict>
