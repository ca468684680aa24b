<!-- @component The state's checklist, beside the step in hand. -->
<script lang="ts">
  import { STATE_TITLES } from '../../state-room/checklist';
  import Button from '../Button.svelte';
  import Icon from '../Icon.svelte';
  import Notice from '../Notice.svelte';
  import StepDesk from '../office/StepDesk.svelte';
  import TaskStatus from '../TaskStatus.svelte';
  import type { StateDesk } from './desk.svelte';
  import Restore from './Restore.svelte';
  import AddUp from './steps/AddUp.svelte';
  import Answers from './steps/Answers.svelte';
  import ContestMap from './steps/ContestMap.svelte';
  import Counties from './steps/Counties.svelte';
  import Dice from './steps/Dice.svelte';
  import Draw from './steps/Draw.svelte';
  import Packet from './steps/Packet.svelte';
  import Plain from './steps/Plain.svelte';
  import Plan from './steps/Plan.svelte';
  import Report from './steps/Report.svelte';
  import Risk from './steps/Risk.svelte';
  import Score from './steps/Score.svelte';
  import Send from './steps/Send.svelte';
  import Totals from './Totals.svelte';

  let { desk }: { desk: StateDesk } = $props();
  const { room } = $derived(desk);

  const BEFORE = { counties: Counties, map: ContestMap, plain: Plain, plan: Plan };
  const AFTER = {
    ...{ packet: Packet, dice: Dice, draw: Draw, send: Send, answers: Answers },
    ...{ score: Score, risk: Risk, hand: AddUp, report: Report },
  };
  const isIn = <T extends object>(panels: T, step: PropertyKey): step is keyof T => step in panels;
</script>

{#if !room}
  <p class="lede">
    One audit covers a contest that crosses county lines. The state draws the sample, and each county reads its own
    papers.
  </p>

  <Notice tone="info" title="There is no directory in this browser">
    <p>The state’s audit is written in its directory of elections, and runs on the computer that publishes it.</p>
    <div class="row">
      <!-- eslint-disable-next-line svelte/no-navigation-without-resolve -- the pages lie side by side -->
      <a class="button" href="../../admin/directory/">Go to the directory’s page<Icon name="arrow" /></a>
    </div>
  </Notice>
{:else}
  <div class="row spread card">
    <dl class="facts">
      <dt>Directory</dt>
      <dd>{desk.heading}</dd>
      <dt>Fingerprint</dt>
      <dd><code>{room.fingerprint}</code></dd>
    </dl>
    <Button onclick={() => desk.run('Reading the directory', async () => undefined)}>Read it again</Button>
  </div>
  {#if room.lost}
    <Notice tone="warn" title="The audit needs its packet"><p>{room.lost}</p></Notice>
    <TaskStatus task={desk.task} name="restoring" unusable="This did not restore the audit" />
    <fieldset class="stack" disabled={desk.busy}><Restore {desk} /></fieldset>
  {:else}
    <StepDesk page="audit" link={desk} steps={desk.steps} titles={STATE_TITLES}>
      {#snippet children(step)}
        {const { draft, planned } = $derived(room)}
        {#if draft && isIn(BEFORE, step)}
          {const Panel = $derived(BEFORE[step])}
          <Panel {desk} {draft} />
        {:else if planned && isIn(AFTER, step)}
          {const Panel = $derived(AFTER[step])}
          <Panel {desk} {planned} />
        {:else if planned}
          <p>The plan is in the directory, and none of this can change.</p>
          <Totals totals={planned.totals} />
        {/if}
      {/snippet}
    </StepDesk>
  {/if}
{/if}
