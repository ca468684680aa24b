<script lang="ts">
  import Icon from '../../Icon.svelte';
  import { useComfort } from '../comfort.svelte';
  import type { Marking } from '../marking.svelte';
  import type { Visit } from '../visit.svelte';
  import Key from './Key.svelte';
  import Screen from './Screen.svelte';
  import Text from './Text.svelte';
  import Warning from './Warning.svelte';

  /** `from` is the contest that the voter has just changed. */
  let { visit, marking, from }: { visit: Visit; marking: Marking; from?: number } = $props();

  const { t } = useComfort();
  const short = $derived(marking.questions.filter((question) => marking.leftIn(question) > 0).length);
</script>

<Screen
  title={t('review.title')}
  place={t('step', { step: 2 })}
  resume={from === undefined ? undefined : `[data-place="${from}"]`}
>
  {#snippet lead()}
    <p>{t('review.text')}</p>
    {#if short > 0}<Warning text={t('review.under', { contests: short })} />{/if}
  {/snippet}
  <div class="list">
    {#each marking.questions as question, place (place)}
      {const { name, party, options } = $derived(question.of)}
      {const chosen = $derived(marking.chosenIn(question))}
      {const left = $derived(marking.leftIn(question))}
      <button
        class="key wide"
        type="button"
        data-place={place}
        onclick={() => visit.go({ is: 'contest', place, fromReview: true })}
      >
        <span class="answer">
          <span>
            <Text words={visit.words(name)} />{#if party}&nbsp;(<Text words={visit.words(party)} />){/if}
          </span>
          {#each chosen as option (option)}
            {const { name, party, writeIn } = $derived(options[option])}
            <span>
              {#if writeIn}
                <strong><bdi>{marking.writeIns[question.start + option]}</bdi></strong> ({t('contest.written')})
              {:else}
                <strong><Text words={visit.words(name)} /></strong>
                {#if party}(<Text words={visit.words(party)} />){/if}
              {/if}
            </span>
          {/each}
          {#if left > 0}
            <span class="short">
              <Icon name="warning" />{chosen.length === 0 ? t('review.none') : t('contest.left', { left })}
            </span>
          {:else if options.length === 0}
            <span>{t('contest.empty')}</span>
          {/if}
        </span>
        <u>{t('review.change')}</u>
      </button>
    {/each}
  </div>
  {#snippet actions()}
    <Key kind="main" label={t('review.sign')} onclick={() => visit.go({ is: 'pin', signs: 'ballot' })} />
    <Key
      kind="back"
      label={t('back')}
      onclick={() => visit.go({ is: 'contest', place: marking.questions.length - 1 })}
    />
  {/snippet}
</Screen>

<style>
  .key.wide {
    flex-wrap: wrap;
  }
  .answer {
    display: grid;
    flex: 1 1 10em;
    gap: 0.15em;
    min-width: 0;
  }
  .short {
    display: flex;
    gap: 0.3em;
    font-weight: 600;
  }
  .key:not(:active) .short {
    color: var(--alarm);
  }
</style>
