<!-- @component From the start of the ballot to its review. -->
<script lang="ts">
  import type { Offer } from '../../../centre/admission';
  import { useComfort } from '../comfort.svelte';
  import { MOST_WRITE_IN_BYTES, type Marking } from '../marking.svelte';
  import type { Step } from '../steps';
  import type { Visit } from '../visit.svelte';
  import Contest from './Contest.svelte';
  import Key from './Key.svelte';
  import Review from './Review.svelte';
  import Screen from './Screen.svelte';
  import Text from './Text.svelte';
  import Typing from './Typing.svelte';
  import Warning from './Warning.svelte';

  let { visit, step, offer, marking }: { visit: Visit; step: Step; offer: Offer; marking: Marking } = $props();

  const { t } = useComfort();
  const { title, jurisdiction, ballotBox = false } = $derived(offer.definition);
</script>

{#if step.is === 'start'}
  <Screen title={t('start.title')}>
    {#snippet lead()}
      <p>
        <strong><Text words={visit.words(title)} /></strong>
        {#if jurisdiction}<br /><Text words={visit.words(jurisdiction)} />{/if}
      </p>
      <ol>
        <li>{t('start.choose', { contests: marking.questions.length })}</li>
        <li>{t('start.sign')}</li>
        <li>{t('start.check')}</li>
        <li>{t('start.send', { box: ballotBox })}</li>
      </ol>
      <p>{t('start.card')}</p>
      {#if !visit.ballotLanguage}<Warning text={t('start.untranslated')} />{/if}
    {/snippet}
    {#snippet actions()}
      <Key kind="main" label={t('start.begin')} onclick={() => visit.go({ is: 'contest', place: 0 })} />
    {/snippet}
  </Screen>
{:else if step.is === 'contest'}
  <Contest {visit} {marking} {step} />
{:else if step.is === 'write-in'}
  {const here = $derived(step)}
  {const question = $derived(marking.questions[here.place])}
  {const option = $derived(here.option ?? 0)}
  {const leave = (name?: string): void => {
    if (name !== undefined) marking.writeIn(question, option, name);
    visit.typed = '';
    visit.go({ ...here, is: 'contest' });
  }}
  <Typing
    title={t('writeIn.title')}
    hint={t('writeIn.hint')}
    mostBytes={MOST_WRITE_IN_BYTES}
    bind:value={visit.typed}
    ondone={() => leave(visit.typed)}
  >
    {#snippet others()}
      {#if marking.isMarked(question, option)}<Key label={t('writeIn.remove')} onclick={() => leave('')} />{/if}
      <Key kind="back" label={t('cancel')} onclick={() => leave()} />
    {/snippet}
  </Typing>
{:else if step.is === 'review'}
  <Review {visit} {marking} from={step.place} />
{/if}

<style>
  ol {
    display: grid;
    gap: 0.2em;
    padding-inline-start: 1.4em;
  }
</style>
