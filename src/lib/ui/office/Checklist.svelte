<script lang="ts" generics="Id extends string">
  import type { Step } from '../../county/steps';
  import Icon from '../Icon.svelte';
  import type { IconName } from '../icons';
  import type { Tone } from '../tone';

  interface Props {
    steps: Step<Id>[];
    titles: Record<Id, string>;
    current: Id;
    next: Id;
    onchoose: (id: Id) => void;
  }
  let { steps, titles, current, next, onchoose }: Props = $props();

  /** On a narrow screen the list folds away, or the step in hand would start two screens down. */
  let isOpen = $state(false);

  function choose(id: Id): void {
    isOpen = false;
    onchoose(id);
  }

  const LOOKS: Record<Step['status'], { tone: Tone; icon: IconName; word: string }> = {
    done: { tone: 'good', icon: 'check', word: 'Done' },
    'to-do': { tone: 'info', icon: 'arrow', word: 'To do' },
    waiting: { tone: 'warn', icon: 'hourglass', word: '' },
    open: { tone: 'neutral', icon: 'info', word: 'Any time' },
    later: { tone: 'neutral', icon: 'dash', word: '' },
  };
</script>

<nav aria-label="Checklist">
  <button class="fold" type="button" aria-expanded={isOpen} onclick={() => (isOpen = !isOpen)}>
    <Icon name={isOpen ? 'up' : 'down'} />
    <span class="title">Step {steps.findIndex(({ id }) => id === current) + 1} of {steps.length}: see all steps</span>
  </button>
  <ol class={['bare-list', { isOpen }]}>
    {#each steps as { id, status, note } (id)}
      {const { tone, icon, word } = $derived(LOOKS[status])}
      {const words = $derived([id === next && status === 'to-do' ? 'Next' : word, note].filter(Boolean).join(' · '))}
      <li>
        <button class="tone-{tone}" type="button" aria-current={id === current && 'step'} onclick={() => choose(id)}>
          <Icon name={icon} />
          <span class={{ muted: status === 'later' }}>
            <span class="title">{titles[id]}</span>
            <span class={words ? 'note' : 'visually-hidden'}>{words || 'Later'}</span>
          </span>
        </button>
      </li>
    {/each}
  </ol>
</nav>

<style>
  nav {
    overflow: hidden;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--surface);
  }
  li + li {
    border-top: 1px solid var(--line);
  }
  button {
    position: relative;
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    align-items: center;
    gap: 0.625rem;
    width: 100%;
    min-height: var(--target);
    padding: 0.375rem 0.75rem;
    border: 0;
    border-left: 4px solid transparent;
    background: none;
    color: var(--tone);
    line-height: 1.3;
    text-align: left;
    outline-offset: -3px;
    cursor: pointer;
  }
  button:hover,
  [aria-current='step'] {
    background: var(--wash);
  }
  [aria-current='step'] {
    border-color: var(--tone);
  }
  :not(.muted) > .title {
    color: var(--ink);
    font-weight: 600;
  }
  .note {
    display: block;
    font-size: var(--fine);
  }
  .fold {
    color: var(--action);
  }
  @media (width < 56rem) {
    ol {
      border-top: 1px solid var(--line);
    }
    ol:not(.isOpen) {
      display: none;
    }
  }
  @media (width >= 56rem) {
    .fold {
      display: none;
    }
  }
</style>
