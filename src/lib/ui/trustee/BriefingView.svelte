<script lang="ts">
  import type { Choice } from '../../trustee/briefing';
  import Button from '../Button.svelte';
  import Notice from '../Notice.svelte';
  import type { Question } from './jobs';
  import OfferCard from './OfferCard.svelte';

  let { question, onchoose }: { question: Question; onchoose: (choice: Choice | null) => void } = $props();

  const { briefing, problem } = $derived(question);
  const idle = $derived(briefing.offers.every(({ choice }) => choice.task === 'skip'));
</script>

<div class="columns wide">
  <div class="stack">
    {#each briefing.faults as { blame, detail }, i (i)}
      <Notice tone="warn" title="At fault: {blame}"><p>{detail}</p></Notice>
    {/each}
    {#if briefing.withheld.length > 0}
      <Notice tone="info" title={idle ? 'Nothing is needed from you now' : 'Not yet'}>
        {#each briefing.withheld as line (line)}<p>{line}</p>{/each}
      </Notice>
    {/if}
    {#each briefing.offers as offer, i (i)}<OfferCard {offer} {problem} {onchoose} />{/each}
    <div class="row">
      <Button onclick={() => onchoose(null)}>Go back without answering</Button>
    </div>
  </div>
  <section class="card stack" aria-label="The election">
    <h2>{briefing.title}</h2>
    <p>This device has checked every signature and proof in the record. {briefing.stage}</p>
    <dl class="facts small">
      <dt>Fingerprint</dt>
      <dd><code>{briefing.fingerprint}</code></dd>
      {#each briefing.terms as { term, value }, i (i)}
        <dt>{term}</dt>
        <dd>{value}</dd>
      {/each}
    </dl>
    <p class="muted small">
      Compare the others’ short fingerprints with them. If these terms surprise you, stop and ask.
    </p>
  </section>
</div>

<style>
  @media (min-width: 36rem) {
    dl {
      grid-template-columns: fit-content(40%) minmax(0, 1fr);
    }
  }
</style>
