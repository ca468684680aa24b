<!-- @component The audit's checklist, beside the step in hand. -->
<script lang="ts">
  import { titlesFor } from '../../audit-room/checklist';
  import Notice from '../Notice.svelte';
  import BoardHead from '../office/BoardHead.svelte';
  import HowToPractise from '../office/HowToPractise.svelte';
  import PageLink from '../office/PageLink.svelte';
  import StepDesk from '../office/StepDesk.svelte';
  import type { StartScanner } from '../scanner';
  import BatchEntry from './BatchEntry.svelte';
  import type { AuditBoard } from './board.svelte';
  import PaperEntry from './PaperEntry.svelte';
  import PracticePaper from './PracticePaper.svelte';
  import Restore from './Restore.svelte';
  import SerialEntry from './SerialEntry.svelte';
  import Close from './steps/Close.svelte';
  import Dice from './steps/Dice.svelte';
  import Draw from './steps/Draw.svelte';
  import Enter from './steps/Enter.svelte';
  import Fetch from './steps/Fetch.svelte';
  import Files from './steps/Files.svelte';
  import FollowState from './steps/FollowState.svelte';
  import Forecast from './steps/Forecast.svelte';
  import Freeze from './steps/Freeze.svelte';
  import Frozen from './steps/Frozen.svelte';
  import Guardians from './steps/Guardians.svelte';
  import HandCount from './steps/HandCount.svelte';
  import Join from './steps/Join.svelte';
  import Mismatches from './steps/Mismatches.svelte';
  import Packet from './steps/Packet.svelte';
  import Report from './steps/Report.svelte';
  import Rescan from './steps/Rescan.svelte';
  import Risk from './steps/Risk.svelte';

  let { board, startScanner }: { board: AuditBoard; startScanner: StartScanner } = $props();
  const { room } = $derived(board);

  const BEFORE = { files: Files, mismatches: Mismatches, forecast: Forecast, freeze: Freeze };
  const IN_ROUND = { fetch: Fetch, guardians: Guardians, close: Close };
  const AFTER = {
    packet: Packet,
    state: FollowState,
    dice: Dice,
    rescan: Rescan,
    draw: Draw,
    risk: Risk,
    hand: HandCount,
    report: Report,
  };
  const isIn = <T extends object>(panels: T, step: PropertyKey): step is keyof T => step in panels;
</script>

<BoardHead link={board} />
{#if !room}
  <p class="lede">
    An audit board draws papers at random and compares them with the electronic count, until the winners are confirmed
    or must be counted by hand.
  </p>

  <Notice tone="info" title="There is no election in this browser">
    <p>The audit runs on the county’s computer. Found the election there, or take it over from a backup.</p>
    <PageLink link={board} to="admin">Go to the County page</PageLink>
  </Notice>
  <HowToPractise stop="matching" />
{:else if room.lost}
  <Restore {board} reason={room.lost} />
{:else}
  <StepDesk link={board} page="audit" steps={board.steps} titles={titlesFor(room)}>
    {#snippet children(step)}
      {const { local, frozen } = $derived(room)}
      {#if step === 'join'}
        <Join {board} {room} />
      {:else if local && isIn(BEFORE, step)}
        {const Panel = $derived(BEFORE[step])}
        <Panel {board} {local} />
      {:else if frozen && isIn(AFTER, step)}
        {const Panel = $derived(AFTER[step])}
        <Panel {board} {frozen} />
      {:else if frozen && isIn(BEFORE, step)}
        <Frozen {board} {frozen} />
      {:else if frozen?.underWay && isIn(IN_ROUND, step)}
        {const Panel = $derived(IN_ROUND[step])}
        <Panel {board} round={frozen.underWay} />
      {:else if frozen?.underWay}
        <Enter {board} round={frozen.underWay}>
          {#snippet form(asked)}
            {const { position } = $derived(asked.paper)}
            {#if board.byBatch}<BatchEntry {board} {...asked} />{:else}
              <PaperEntry {board} {...asked}>
                {#snippet serial(onserial)}<SerialEntry {board} {position} {startScanner} {onserial} />{/snippet}
                {#if board.papers.training}<PracticePaper {board} {position} />{/if}
              </PaperEntry>
            {/if}
          {/snippet}
        </Enter>
      {:else}
        <p>Every round is scored, and its entries cannot be changed.</p>
      {/if}
    {/snippet}
  </StepDesk>
{/if}
