<script lang="ts">
  import type { Chapter, Happening } from '../../verify/timeline';
  import Badge from '../Badge.svelte';
  import Section from '../Section.svelte';
  import type { Tone } from '../tone';
  import { entriesOf } from './facts';

  interface Props {
    timeline: Chapter[];
    /** The entry at which a failure stopped the checking. */
    stoppedAt?: number;
    onentries: (happening: Happening) => void;
  }
  let { timeline, stoppedAt, onentries }: Props = $props();

  const STATUS: Record<Chapter['status'], { tone: Tone; text: string }> = {
    done: { tone: 'good', text: 'Done' },
    now: { tone: 'info', text: 'Now' },
    later: { tone: 'neutral', text: 'To come' },
  };
  const isStopped = $derived(stoppedAt !== undefined);
</script>

<Section
  title="The timeline"
  intro="The board has no clock, so events stand in the order of their entries. Entries of one kind are shown together."
>
  <ol class="bare-list">
    {#each timeline.filter(({ status }) => !isStopped || status !== 'later') as chapter (chapter.period)}
      {const isCut = $derived(isStopped && chapter === timeline.findLast(({ status }) => status !== 'later'))}
      {const badge = $derived(isCut ? { tone: 'bad' as const, text: 'Failed here' } : STATUS[chapter.status])}
      <li class="chapter stack tight tone-{badge.tone}">
        <div class="row">
          <h3>{chapter.title}</h3>
          <Badge {...badge} />
        </div>
        <ul class="card ruled small">
          {#each chapter.happenings as happening (happening.kind)}
            {const { text, isUnusual } = $derived(happening)}
            <li>
              <button class="link" type="button" onclick={() => onentries(happening)}>
                {entriesOf(happening)}
              </button>
              <p>
                {text}
                {#if isUnusual}<Badge tone="warn" text="Worth a look" />{/if}
              </p>
            </li>
          {/each}
          {#if isCut}
            <li>
              <strong>Entry {stoppedAt}</strong>
              <p>The checking stopped here, so nothing later is shown.</p>
            </li>
          {:else}
            {#each chapter.toCome as { what, who, isDue } (what)}
              <li class={isDue ? 'due' : 'muted'}>
                <span>
                  {#if isDue}<strong>Next</strong>{:else}Later{/if}
                </span>
                <p>
                  {#if isDue}{what}. <strong>Waiting for {who}.</strong>{:else}{what} ({who}).{/if}
                </p>
              </li>
            {/each}
          {/if}
        </ul>
      </li>
    {/each}
  </ol>
</Section>

<style>
  .chapter {
    position: relative;
    margin-left: 0.5rem;
    padding: 0 0 1.5rem clamp(0.875rem, 3vw, 1.5rem);
    border-left: 3px solid var(--line);
  }
  .chapter:last-child {
    padding-bottom: 0;
  }
  .chapter::before {
    content: '';
    position: absolute;
    top: 0.3rem;
    left: calc(-0.5rem - 1.5px);
    width: 1rem;
    height: 1rem;
    border-radius: 50%;
    background: var(--tone);
  }
  h3 {
    font-size: var(--large);
  }
  ul li {
    display: grid;
    grid-template-columns: 13rem minmax(0, 1fr);
    align-items: baseline;
    gap: 0 1rem;
    padding: 0.5rem 1rem;
  }
  .due {
    background: var(--action-wash);
  }
  @media (max-width: 44rem) {
    ul li {
      grid-template-columns: minmax(0, 1fr);
    }
  }
</style>
