<!-- @component A station's checklist, beside the step in hand. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import { listenToKeyboard } from '../../devices/keyboard-scanner';
  import { STEP_TITLES, stepsOf } from '../../intake/checklist';
  import { wholeCodeIn } from '../../intake/codes';
  import Badge from '../Badge.svelte';
  import Notice from '../Notice.svelte';
  import BoardHead from '../office/BoardHead.svelte';
  import HowToPractise from '../office/HowToPractise.svelte';
  import PageLink from '../office/PageLink.svelte';
  import StepDesk from '../office/StepDesk.svelte';
  import { keepOffline } from '../offline';
  import RehearsalNotice from '../RehearsalNotice.svelte';
  import type { StartScanner } from '../scanner';
  import Boxes from './Boxes.svelte';
  import Envelopes from './Envelopes.svelte';
  import HandIn from './HandIn.svelte';
  import Join from './Join.svelte';
  import LateBallots from './LateBallots.svelte';
  import type { IntakeLink } from './link.svelte';
  import Matching from './Matching.svelte';
  import Opening from './Opening.svelte';
  import Papers from './Papers.svelte';
  import Plan from './Plan.svelte';
  import ReportStep from './ReportStep.svelte';
  import Stations from './Stations.svelte';
  import Trays from './Trays.svelte';

  let { link, startScanner }: { link: IntakeLink; startScanner: StartScanner } = $props();
  const { overview } = $derived(link);

  let worksOffline = $state(false);

  // The first scan makes counting the next step, and a reload should come back to the scanning.
  $effect(() => {
    if (link.answer?.is === 'envelope') link.show('envelopes');
  });

  onMount(() => listenToKeyboard(wholeCodeIn, (code) => link.scanned(code)));

  onMount(async () => {
    void navigator.storage?.persist?.();
    worksOffline = (await Promise.all([keepOffline('rest'), keepOffline('scanner')])).every(Boolean);
  });
</script>

{#if link.trouble}
  <div role="alert"><Notice tone="bad" title="The journal cannot be read"><p>{link.trouble}</p></Notice></div>
{:else if !overview}
  <p class="lede">
    Clerks scan each envelope’s sticker, open the good ones in groups, and match the papers to their electronic ballots.
  </p>
  <Join {link} />
  <HowToPractise stop="mail" />
{:else if ['setup', 'open', 'closed'].includes(overview.phase)}
  <BoardHead {link} />
  <Notice tone="info" title="Intake begins after the seal">
    <p>Keep the mail unopened until the polls are closed and the ballots sealed.</p>
    <PageLink {link} to="admin">Go to the County page</PageLink>
  </Notice>
{:else}
  {const { lead, name, definition, fingerprint } = $derived(overview)}
  {#if overview.isRehearsal && !lead}<RehearsalNotice />{/if}
  <p class="who">
    <strong>Station {name}{lead ? ', the lead' : ''}</strong> · {definition.title} · <code>{fingerprint}</code>
    {#if worksOffline}<Badge tone="good" text="Ready to work offline" />{/if}
  </p>
  {#if link.standing?.trouble}
    <Notice tone="warn" title="The board cannot be read or posted to now"><p>{link.standing.trouble}</p></Notice>
  {/if}
  <StepDesk {link} page="intake {name}" steps={stepsOf(overview)} titles={STEP_TITLES}>
    {#snippet children(step)}
      {#if step === 'envelopes'}<Envelopes {link} {overview} {startScanner} />
      {:else if step === 'trays'}<Trays {link} {overview} />
      {:else if step === 'papers'}<Papers {link} {overview} {startScanner} />
      {:else if step === 'plan'}<Plan {link} {overview} />
      {:else if !lead}<HandIn {link} {overview} />
      {:else if step === 'stations'}<Stations {link} {overview} {lead} />
      {:else if step === 'opening'}<Opening {link} {overview} {lead} />
      {:else if step === 'boxes'}<Boxes {link} {overview} {lead} />
      {:else if step === 'matching'}<Matching {link} {overview} {lead} />
      {:else if step === 'late'}<LateBallots {link} {overview} {lead} />
      {:else}<ReportStep {link} {overview} {lead} />
      {/if}
    {/snippet}
  </StepDesk>
{/if}

<style>
  .who {
    max-width: none;
  }
</style>
