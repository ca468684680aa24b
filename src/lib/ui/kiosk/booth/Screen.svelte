<!-- @component One screen: what it says, which scrolls by buttons too, and below that the ways on. -->
<script lang="ts">
  import { onMount, untrack, type Snippet } from 'svelte';
  import Icon from '../../Icon.svelte';
  import { useComfort } from '../comfort.svelte';
  import type { PictureName } from '../pictures/drawings';
  import Picture from '../pictures/Picture.svelte';
  import { wordsOf } from '../speech';
  import Warning from './Warning.svelte';

  interface Props {
    title: string | Snippet;
    /** Where the voter is, above the title. */
    place?: string;
    picture?: PictureName;
    /** Spoken with the title. The rest is spoken as the voter moves to it. */
    lead?: Snippet;
    children?: Snippet;
    /** Always in view. */
    warning?: string;
    actions?: Snippet;
    /** Selects the control to start on, for a voter who is coming back to it. */
    resume?: string;
  }
  let { title, place, picture, lead, children, warning, actions, resume }: Props = $props();

  const comfort = useComfort();
  const { t } = comfort;
  let view: HTMLElement;
  let opening: HTMLElement;
  let heading: HTMLElement;
  let [height, contentHeight, top] = $state([0, 0, 0]);
  const isLong = $derived(contentHeight > height + 2);
  const isAtEnd = $derived(top + height > contentHeight - 2);
  let hasSeenAll = $state(false);

  $effect(() => void (hasSeenAll ||= isLong && isAtEnd));

  /** Most of a screenful, so that no line is passed over. */
  const scroll = (way: number): void => view.scrollBy({ top: way * 0.8 * height });

  // Again when the speech is turned on, or the language changes.
  $effect(() => {
    void [comfort.now.speech, comfort.now.language];
    untrack(() => comfort.say([...wordsOf(opening), ...(warning ? [comfort.words(warning)] : [])]));
  });

  onMount(() => {
    const control = resume ? view.querySelector<HTMLElement>(resume) : null;
    (control ?? heading).focus({ preventScroll: true });
    if (control) control.scrollIntoView({ block: 'center' });
    else view.closest('.booth')?.scrollTo(0, 0);
  });
</script>

<main>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
  <div
    class="view"
    bind:this={view}
    bind:clientHeight={height}
    onscroll={({ currentTarget }) => (top = currentTarget.scrollTop)}
    tabindex={isLong && !children ? 0 : -1}
  >
    <div class={['content', { pictured: picture }]} bind:offsetHeight={contentHeight}>
      <div class="words">
        <div class="opening" bind:this={opening}>
          {#if place}<p>{place}</p>{/if}
          <h1 tabindex="-1" bind:this={heading}>
            {#if typeof title === 'string'}{title}{:else}{@render title()}{/if}
          </h1>
          {@render lead?.()}
        </div>
        {@render children?.()}
      </div>
      {#if picture}<div class="picture"><Picture name={picture} /></div>{/if}
    </div>
  </div>
  <div class="foot">
    <div role="alert">
      {#if warning}<Warning text={warning} />{/if}
    </div>
    <div class={['keys actions', { unseen: isLong && !hasSeenAll }]}>
      {#if isLong}
        <div class="keys scroll">
          <button class="key" type="button" aria-disabled={top < 2} onclick={() => scroll(-1)}>
            <Icon name="up" />{t('earlier')}
          </button>
          <button class="key" type="button" aria-disabled={isAtEnd} onclick={() => scroll(1)}>
            <Icon name="down" />{t('more')}
          </button>
        </div>
      {/if}
      {@render actions?.()}
    </div>
  </div>
</main>

<style>
  main {
    display: grid;
    grid-template: minmax(0, 1fr) auto / minmax(0, 1fr);
    min-height: 0;
  }
  .view {
    overflow: hidden auto;
    scroll-padding: 1em;
    scrollbar-color: var(--fill) var(--wash);
  }
  .content,
  .foot {
    padding: 0.6em max(0.5em, 50cqw - 21em);
  }
  .words,
  .opening {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    align-content: start;
    gap: 0.6em;
  }
  .opening {
    gap: 0.4em;
  }
  .pictured {
    display: grid;
    grid-template-columns: minmax(0, 3fr) minmax(0, 2fr);
    align-items: center;
    gap: 1em;
    min-height: 100%;
  }
  .picture {
    color: var(--fill);
  }
  .foot {
    padding-block: var(--gap);
    border-top: max(2px, 0.07em) solid var(--fill);
    background: var(--wash);
  }
  .foot:not(:has(.key, .warning)) {
    padding: 0;
    border: 0;
  }
  [role='alert']:has(:global(.warning)) {
    margin-bottom: var(--gap);
  }
  .actions {
    justify-content: end;
  }
  /* The way on comes first for a keyboard, and last for the eye. */
  .actions > :global(.back) {
    order: -1;
    margin-inline-end: auto;
  }
  .scroll {
    margin-inline: auto;
  }
  /* Until the voter has seen the end, the way down stands out and the way on does not. */
  .unseen .scroll .key:last-child {
    background: var(--fill);
    color: var(--on-fill);
  }
  .actions.unseen > :global(.key.main) {
    background: var(--paper);
    color: var(--fill);
  }
  [aria-disabled='true'] {
    visibility: hidden;
  }
  [aria-disabled='true']:focus {
    visibility: visible;
    border-style: dashed;
  }
  @container booth (max-width: 30em) {
    .pictured {
      grid-template-columns: minmax(0, 1fr);
      align-content: start;
    }
    .picture {
      max-width: 7em;
    }
    .actions > :global(.key) {
      flex-grow: 1;
    }
    /* One line of keys leaves more of the screen to the ballot. */
    .scroll :global(svg) {
      display: none;
    }
  }
  /* With large text on a small screen, fixed bars would leave no room, so the whole booth scrolls. */
  @container booth (max-width: 20em) or (max-height: 14em) {
    main {
      grid-template-rows: 1fr auto;
    }
    .view {
      overflow: visible;
    }
    .foot {
      display: contents;
    }
    /* A picture must not push a question's second answer out of sight. */
    main:has(.actions > :global(.key:not(.back) ~ .key:not(.back))) .picture {
      display: none;
    }
    [role='alert']:has(:global(.warning)) {
      position: sticky;
      bottom: var(--gap);
      margin-inline: 0.5em;
      pointer-events: none;
    }
    .actions {
      padding: var(--gap) 0.5em;
    }
  }
</style>
