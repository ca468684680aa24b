<script lang="ts">
  import { messageOf } from '$lib/base/errors';
  import { parsePoster, type Pin } from '$lib/election/poster';
  import { PhoneShelf } from '$lib/storage/phone-shelf';
  import Checker from '$lib/ui/check/Checker.svelte';
  import { Phone } from '$lib/ui/check/phone.svelte';
  import Notice from '$lib/ui/Notice.svelte';
  import { lastRehearsal } from '$lib/ui/rehearsal/last-rehearsal';
  import type { Rehearsal } from '$lib/ui/rehearsal/story';
  import { Task } from '$lib/ui/task.svelte';
  import { phoneJobs } from '$workers/phone-jobs';
  import { startScanner } from '$workers/scanner';
  import { onMount } from 'svelte';

  const task = new Task();
  let phone: Phone | undefined = $state.raw();
  let checker: ReturnType<typeof Checker> | undefined = $state();
  let badLink = $state('');

  function pinsInLink(): Pin[] {
    badLink = '';
    try {
      // The page's own "skip" link is no poster.
      return ['', '#main'].includes(location.hash) ? [] : parsePoster(location.hash.slice(1));
    } catch (error) {
      badLink = messageOf(error);
      return [];
    }
  }

  /** Nothing is stored: two rehearsals with one seed would look like a board with two histories. */
  async function tryOn({ record, result: { fingerprint }, story }: Rehearsal): Promise<void> {
    phone = new Phone(task, phoneJobs(record), new PhoneShelf(null));
    await phone.meet([{ fingerprint, url: record.name }]);
    if (story.papers) await checker?.scan(story.papers.sticker.code);
  }

  onMount(async () => {
    const rehearsal = new URL(location.href).searchParams.has('rehearsal') ? await lastRehearsal() : undefined;
    if (rehearsal) return tryOn(rehearsal);
    const opened = new Phone(task, phoneJobs(), new PhoneShelf());
    await opened.take(pinsInLink());
    phone = opened;
    await phone.meet(pinsInLink());
    const { envelopes } = phone.held;
    if (envelopes.length === 1 && task.state.is === 'idle') await phone.check([envelopes[0].id]);
  });
</script>

<svelte:head><title>Check your envelope · merge-vote</title></svelte:head>
<svelte:window onhashchange={() => phone?.meet(pinsInLink())} />

<div class="page stack">
  {#if badLink}
    <div role="alert">
      <Notice tone="bad" title="This link cannot be used"><p>{badLink} Scan the poster again.</p></Notice>
    </div>
  {/if}
  {#if phone}
    <Checker bind:this={checker} {phone} {startScanner} />
  {:else}
    <h1>Check your envelope</h1>
    <p class="muted">Getting ready…</p>
  {/if}
</div>

<style>
  .page {
    width: min(100%, 42rem);
    margin-inline: auto;
  }
</style>
