<!-- @component The screen for each step of a visit. It is made afresh for each, so `step` never changes under it. -->
<script lang="ts">
  import { wordsIn } from '../../../election/wording';
  import type { StartScanner } from '../../scanner';
  import { useComfort } from '../comfort.svelte';
  import { TRY_AGAIN, type Step } from '../steps';
  import type { Visit } from '../visit.svelte';
  import Choosing from './Choosing.svelte';
  import Key from './Key.svelte';
  import Message from './Message.svelte';
  import Papers from './Papers.svelte';
  import Pin from './Pin.svelte';
  import Registering from './Registering.svelte';
  import Screen from './Screen.svelte';
  import Spoil from './Spoil.svelte';
  import Text from './Text.svelte';

  interface Props {
    visit: Visit;
    step: Step;
    labels: boolean;
    startScanner: StartScanner;
  }
  let { visit, step, labels, startScanner }: Props = $props();

  const comfort = useComfort();
  const { t } = comfort;
</script>

{#if step.is === 'reading' || step.is === 'signing' || step.is === 'printing' || step.is === 'saving'}
  <Message title={t(`${step.is}.title`)} picture="wait" texts={[t('reading.text')]} />
{:else if step.is === 'turned-away'}
  <Message
    title={t(`${step.reason}.title`)}
    picture="remove-card"
    texts={[t(`${step.reason}.text`), !TRY_AGAIN.includes(step.reason) && t('fwab')]}
    next={t('takeCard')}
  />
{:else if step.is === 'voted'}
  {const back = $derived(step)}
  <Message
    title={t('voted.title')}
    picture="remove-card"
    texts={[t('voted.text'), `${t('voted.wrong')} ${t('fwab')}`]}
    next={t('takeCard')}
  >
    {#snippet actions()}
      {#if back.help}
        {const help = $derived(back.help)}
        <Key label={t('voted.ask')} onclick={() => visit.go({ is: 'spoil', help, isLast: back.isLast, back })} />
      {/if}
    {/snippet}
  </Message>
{:else if step.is === 'choose'}
  <Screen title={t('choose.title')}>
    <div class="list">
      {#each step.offers as offer (offer.fingerprint)}
        {const words = $derived(wordsIn(offer.definition, comfort.now.language))}
        <button class="key wide" type="button" onclick={() => visit.choose(offer)}>
          <span>
            <strong><Text words={words(offer.definition.title)} /></strong><br />
            <Text words={words(offer.definition.jurisdiction)} />
          </span>
        </button>
      {/each}
    </div>
  </Screen>
{:else if step.is === 'pin'}
  <Pin {visit} {step} />
{:else if step.is === 'check' || step.is === 'reprint' || step.is === 'chore'}
  <Papers {visit} {step} {labels} />
{:else if step.is === 'spoil'}
  <Spoil {visit} {step} {startScanner} />
{:else if step.is === 'spoiled'}
  <Message title={t('spoiled.title')} picture="poll-worker" texts={[t('spoiled.text')]}>
    {#snippet actions()}<Key kind="main" label={t('spoiled.again')} onclick={() => visit.voteAgain()} />{/snippet}
  </Message>
{:else if visit.offer && visit.marking}
  <Choosing {visit} {step} offer={visit.offer} marking={visit.marking} />
{:else}
  <Registering {visit} {step} />
{/if}
