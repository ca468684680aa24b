<script lang="ts">
  import { isRightToLeft, paragraphsOf } from '../../../election/wording';
  import Icon from '../../Icon.svelte';
  import { useComfort } from '../comfort.svelte';
  import type { Marking } from '../marking.svelte';
  import type { Step } from '../steps';
  import type { Visit } from '../visit.svelte';
  import Key from './Key.svelte';
  import Screen from './Screen.svelte';
  import Text from './Text.svelte';

  type Here = Extract<Step, { is: 'contest' | 'write-in' }>;
  let { visit, marking, step }: { visit: Visit; marking: Marking; step: Here } = $props();

  const comfort = useComfort();
  const { t } = comfort;
  const id = $props.id();
  const { place, fromReview } = $derived(step);
  const question = $derived(marking.questions[place]);
  const { name, party, text, threshold, options } = $derived(question.of);
  const wording = $derived(visit.words(text ?? ''));
  const isLast = $derived(place === marking.questions.length - 1);
  const left = $derived(marking.leftIn(question));
  const standing = $derived(`${t('contest.chosen', { chosen: question.most - left })} ${t('contest.left', { left })}`);
  let warning = $state('');

  function select(option: number): void {
    const { writeIn, name } = options[option];
    const wasMarked = marking.isMarked(question, option);
    warning = !wasMarked && left === 0 ? t('contest.full', { most: question.most }) : '';
    if (warning) return comfort.say([comfort.words(warning)]);
    if (writeIn) {
      visit.typed = wasMarked ? marking.writeIns[question.start + option] : '';
      return visit.go({ ...step, is: 'write-in', option });
    }
    marking.set(question, option, !wasMarked);
    comfort.say([visit.words(name), comfort.words(`${t(wasMarked ? 'notSelected' : 'selected')}. ${standing}`)]);
  }
</script>

<Screen
  place="{t('step', { step: 1 })}. {t('contest.place', { place: place + 1, total: marking.questions.length })}"
  resume={step.option === undefined ? undefined : `[data-option="${step.option}"]`}
  {warning}
>
  {#snippet title()}
    <span {id}>
      <Text words={visit.words(name)} />{#if party}&nbsp;(<Text words={visit.words(party)} />){/if}
    </span>
  {/snippet}
  {#snippet lead()}
    {#if options.length === 0}
      <p>{t('contest.empty')}</p>
    {:else}
      <p>
        <strong>{t('contest.rule', { most: question.most, options: options.length })}</strong>
        <span role="status">{standing}</span>
      </p>
    {/if}
    {#if threshold}<p>{t('contest.threshold', { ...threshold })}</p>{/if}
  {/snippet}
  <!-- Each paragraph is a stop, so that keys and switches scroll through it and the voice reads it. -->
  {#each paragraphsOf(wording.text) as paragraph, i (i)}
    <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
    <p class="wording" tabindex="0" lang={wording.language} dir={isRightToLeft(wording.language) ? 'rtl' : 'ltr'}>
      {paragraph}
    </p>
  {/each}
  <div class="list" role="group" aria-labelledby={id}>
    {#each options as { name, party, writeIn }, option (option)}
      {const isMarked = $derived(marking.isMarked(question, option))}
      <button
        class="key wide"
        type="button"
        role="checkbox"
        aria-checked={isMarked}
        data-option={option}
        onclick={() => select(option)}
      >
        <span class="box">
          {#if isMarked}<Icon name="check" />{/if}
        </span>
        <span class="name">
          {#if !writeIn}
            <strong><Text words={visit.words(name)} /></strong>
            {#if party}<Text words={visit.words(party)} />{/if}
          {:else if isMarked}
            <strong><bdi>{marking.writeIns[question.start + option]}</bdi></strong>
            <span>{t('contest.written')}</span>
          {:else}
            <strong>{t('contest.writeIn')}</strong>
          {/if}
        </span>
      </button>
    {/each}
  </div>
  {#snippet actions()}
    {#if fromReview}
      <Key kind="main" label={t('contest.toReview')} onclick={() => visit.go({ is: 'review', place })} />
    {:else}
      <Key
        kind="main"
        label={t(isLast ? 'contest.review' : 'next')}
        onclick={() => visit.go(isLast ? { is: 'review' } : { is: 'contest', place: place + 1 })}
      />
      <Key
        kind="back"
        label={t('back')}
        onclick={() => visit.go(place === 0 ? { is: 'start' } : { is: 'contest', place: place - 1 })}
      />
    {/if}
  {/snippet}
</Screen>

<style>
  .wording {
    white-space: pre-line;
  }
  .box {
    display: grid;
    flex: none;
    place-content: center;
    width: 1.35em;
    height: 1.35em;
    border: max(2px, 0.08em) solid;
    border-radius: 0.15em;
  }
  .box :global(svg) {
    stroke-width: 3.5;
  }
  .name {
    display: flex;
    flex: 1;
    flex-wrap: wrap;
    justify-content: space-between;
    gap: 0.1em 1em;
    min-width: 0;
  }
</style>
