<script lang="ts">
  import { onMount } from 'svelte';
  import { counted } from '../../../base/words';
  import type { KioskElection, KioskStatus } from '../../../centre/kiosk-status';
  import Badge from '../../Badge.svelte';
  import Button from '../../Button.svelte';
  import Action from '../../centre/Action.svelte';
  import Carry from '../../centre/Carry.svelte';
  import CloseMany from '../../centre/CloseMany.svelte';
  import CodeInput from '../../centre/CodeInput.svelte';
  import ElectionList from '../../centre/ElectionList.svelte';
  import Line from '../../centre/Line.svelte';
  import OutboxCard from '../../centre/OutboxCard.svelte';
  import { persistenceOf, pressingIn, shortName, titleOf } from '../../centre/words';
  import Confirm from '../../Confirm.svelte';
  import { download } from '../../download';
  import type { StartScanner } from '../../scanner';
  import Section from '../../Section.svelte';
  import type { KioskLink } from '../jobs';
  import Unfinished from './Unfinished.svelte';

  let { link, status, startScanner }: { link: KioskLink; status: KioskStatus; startScanner: StartScanner } = $props();

  const unfinished = $derived(
    status.elections.flatMap((election) => election.unfinished.map((ballot) => ({ election, ballot }))),
  );

  const isAmiss = $derived(pressingIn(status.elections));
  const isPressing = (election: KioskElection): boolean =>
    isAmiss(election) || (election.openRequests > 0 && !election.takesRequests);

  async function saveRequests(election: KioskElection): Promise<string> {
    const file = await link.call((jobs) => jobs.requests(election.fingerprint));
    download(file, `registration-requests-${shortName(election)}-${status.mark}.zip`);
    return 'Saved. Send it to the county by any means: only the county can read it.';
  }

  async function signOff({ fingerprint }: KioskElection): Promise<undefined> {
    await link.call((jobs) => jobs.signOff(fingerprint));
    void link.sync();
  }

  // A browser that refused at first may agree once the app has been used.
  onMount(() => void link.askToPersist());
</script>

{#if unfinished.length > 0}
  <Section title="Unfinished ballots" intro="The voter left, or the kiosk stopped, after the card had signed.">
    <ul class="bare-list stack">
      {#each unfinished as { election, ballot } (ballot.id)}
        <Unfinished {link} {ballot} election={titleOf(election)} {startScanner} />
      {/each}
    </ul>
  </Section>
{/if}
<Section
  title="Outbox"
  intro="Ballots go out by themselves whenever there is a network. Without one, carry them out as a file."
>
  <Line finding={persistenceOf(link.isPersistent)} />
  {#if status.centre}<Carry {link} {status} />{:else}<p>This kiosk has no election yet. See Set-up.</p>{/if}
  {#if status.elections.length > 1}
    <CloseMany
      {link}
      elections={status.elections}
      verb="Sign off"
      thing="this kiosk’s sign-off"
      warning="This kiosk takes no more voters at all. No county can count until every kiosk has signed off, even one that nobody used."
      close={(scope) => link.call((jobs) => jobs.signOffMany(scope))}
    />
  {/if}
  <ElectionList elections={status.elections} nameOf={titleOf} {isPressing}>
    {#snippet children(election)}
      <OutboxCard {link} {election} others="Spoils, devices and sign-off" withBallots>
        <p>
          Ballots signed here: {election.finished} finished, {election.spoiled} spoiled, {election.unfinished.length} unfinished.
        </p>
        {const { requests, openRequests, sentRequests, record } = $derived(election)}
        {const isRollOpen = $derived(record?.phase === 'setup' || record?.phase === 'open')}
        {#if requests > 0 && isRollOpen}
          <p>
            Registration requests: {requests - openRequests} approved, {sentRequests} sent and not approved yet,
            {openRequests - sentRequests} not known to be sent.
          </p>
        {/if}
        <Action {link}>
          {#snippet children(act)}
            {#if (isRollOpen ? openRequests : requests) > 0}
              <div class="row">
                <Button icon="download" onclick={() => act('Packing the file', () => saveRequests(election))}>
                  Save {counted(requests, 'registration request')}
                </Button>
              </div>
            {/if}
            {#if election.signedOff}
              <p><Badge tone="good" text="Signed off" /></p>
            {:else if election.record}
              <Confirm
                label="Sign off for good"
                warning="This kiosk takes no more voters in this election. The county cannot count until every kiosk has signed off, even one that nobody used."
                onconfirm={() => act('Signing off', () => signOff(election)).then(() => true)}
              />
            {/if}
          {/snippet}
        </Action>
      </OutboxCard>
    {/snippet}
  </ElectionList>
  <details>
    <summary>Read a spoil that a poll worker has signed</summary>
    <CodeInput
      target="the code on your own device"
      {startScanner}
      files
      oncode={(code) => link.call((jobs) => jobs.takeSpoil(code)).then(() => link.sync())}
    />
  </details>
</Section>
