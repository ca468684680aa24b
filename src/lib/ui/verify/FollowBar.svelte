<!-- @component Starts and stops the following of a live board, and says how it is going. -->
<script lang="ts">
  import { counted } from '../../base/words';
  import Button from '../Button.svelte';
  import Notice from '../Notice.svelte';
  import type { Observer } from './observer.svelte';

  let { observer }: { observer: Observer } = $props();

  const { following, followingEnded } = $derived(observer);
  const canFollow = $derived(observer.findings?.record?.canFollow);
  const clock = (time: number): string => new Date(time).toLocaleTimeString('en-US');
</script>

{#if canFollow}
  <div class={['bar card', { following }]}>
    <div class="stack tight">
      <p role="status">
        <strong>{following ? 'Following this board.' : 'This board may still grow.'}</strong>
        {#if !following}
          Follow it, and this page checks each new entry as it comes.
        {:else if following.added}
          {counted(following.added.entries, 'new entry', 'new entries')} checked at {clock(following.added.at)}.
        {:else}
          Nothing is new so far. Keep this page open.
        {/if}
        {#if following && !observer.findings?.report.ok}<strong>A check has failed.</strong>{/if}
      </p>
      {#if following?.progress && !following.trouble}
        <progress
          aria-label={following.progress.activity}
          value={following.progress.done}
          max={following.progress.total}
        ></progress>
      {:else if following?.heardAt}
        <p class="small muted">It last answered at {clock(following.heardAt)}.</p>
      {/if}
    </div>
    <Button disabled={observer.task.running} onclick={() => (following ? observer.stopFollowing() : observer.follow())}>
      {following ? 'Stop following' : 'Follow this board'}
    </Button>
  </div>
{/if}
{#if following?.trouble}
  <div role="alert">
    <Notice tone="warn" title="The board does not answer">
      <p>{following.trouble}</p>
      <p>This is no finding about the election. The page keeps trying, and shows what it last checked.</p>
    </Notice>
  </div>
{:else if followingEnded}
  <div role="alert"><Notice tone="bad" title="The following has stopped"><p>{followingEnded}</p></Notice></div>
{/if}

<style>
  .bar {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 0.75rem 1.5rem;
    padding-block: 1rem;
  }
  .stack {
    flex: 1 1 18rem;
  }
  .following {
    border-color: var(--action);
  }
</style>
