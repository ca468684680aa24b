<script lang="ts">
  import { useComfort } from '../comfort.svelte';
  import type { Step } from '../steps';
  import type { Visit } from '../visit.svelte';
  import Key from './Key.svelte';
  import Keypad from './Keypad.svelte';
  import Screen from './Screen.svelte';

  let { visit, step }: { visit: Visit; step: Extract<Step, { is: 'pin' }> } = $props();

  const comfort = useComfort();
  const { t } = comfort;
  const [FEWEST, MOST] = [6, 8];
  /** A card starts with three tries or more. */
  const FEW_TRIES = 2;
  let pin = $state('');
  let isShort = $state(false);

  const warning = $derived.by(() => {
    const tries = visit.card?.triesLeft ?? null;
    const told = tries !== null && (step.wasWrong || tries <= FEW_TRIES) && t('pin.tries', { tries });
    return [isShort ? t('pin.short') : step.wasWrong && t('pin.wrong'), told].filter(Boolean).join(' ');
  });

  function take(key: string): void {
    isShort = key !== '\b' && pin.length === MOST;
    pin = key === '\b' ? pin.slice(0, -1) : (pin + key).slice(0, MOST);
    comfort.say([comfort.words(isShort ? warning : t('pin.digits', { digits: pin.length }))]);
  }

  function sign(): void {
    isShort = pin.length < FEWEST;
    if (isShort) return comfort.say([comfort.words(warning)]);
    const entered = pin;
    pin = '';
    void visit.sign(entered);
  }
</script>

<Screen title={t('pin.title')} place={step.signs === 'ballot' ? t('step', { step: 2 }) : undefined} {warning}>
  {#snippet lead()}<p>{t(`pin.${step.signs}`)}</p>{/snippet}
  <p class="entered" role="status">
    <span class="dots" aria-hidden="true">{'●'.repeat(pin.length)}</span>
    <span>{t('pin.digits', { digits: pin.length })}</span>
  </p>
  <div class="pad"><Keypad rows={['123', '456', '789', '0\b']} accepts={/^\d$/} onkey={take} ondone={sign} /></div>
  {#snippet actions()}
    <Key kind="main" label={t('pin.sign')} onclick={sign} />
    <Key
      kind="back"
      label={t('back')}
      onclick={() => visit.go({ is: step.signs === 'ballot' ? 'review' : 'register-review' })}
    />
  {/snippet}
</Screen>

<style>
  .entered {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 0.25em 0.6em;
  }
  .dots {
    width: min(100%, 9em);
    height: 1.8em;
    padding-inline: 0.4em;
    border: max(2px, 0.07em) solid;
    letter-spacing: 0.15em;
    line-height: 1.6;
    white-space: nowrap;
  }
  .pad :global(.key) {
    min-width: min(3em, 24cqw);
  }
</style>
