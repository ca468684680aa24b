<script lang="ts">
  import { pointNow } from '../../../audit-room/advice';
  import { withPublicHashes } from '../../../audit-room/inputs';
  import type { Notes } from '../../../audit-room/notes';
  import type { LocalView } from '../../../audit-room/view';
  import { DEFAULT_METHOD, RISK_FUNCTIONS, SAMPLERS } from '../../../audit/method';
  import { toTotals } from '../../../election/totals';
  import { isStatewide } from '../../../protocol/audit-plan';
  import Choice from '../../Choice.svelte';
  import Confirm from '../../Confirm.svelte';
  import { count, listOf, percent, plural } from '../../format';
  import Notice from '../../Notice.svelte';
  import PageLink from '../../office/PageLink.svelte';
  import Tally from '../../results/Tally.svelte';
  import TextField from '../../TextField.svelte';
  import type { AuditBoard } from '../board.svelte';
  import Canvass from '../Canvass.svelte';
  import { Forecasting } from '../forecasting.svelte';
  import Hashes from '../Hashes.svelte';
  import LeaveToState from '../LeaveToState.svelte';
  import Withhold from '../Withhold.svelte';
  import { RISK_WORDS, SAMPLER_WORDS } from '../words';

  let { board, local }: { board: AuditBoard; local: LocalView } = $props();

  const forecasting = new Forecasting(() => board);
  const { choices } = $derived(board.notes);
  const method = $derived(choices.method ?? DEFAULT_METHOD);
  const opposed = $derived((local.ready?.opposed ?? []).filter((contest) => !isStatewide(choices, contest)));
  const targets = $derived(opposed.filter((contest) => choices.targets?.includes(contest) ?? true));

  const choose = (changes: Notes['choices']): Promise<void> => board.note({ choices: { ...choices, ...changes } });

  function target(contest: number, isOn: boolean): Promise<void> {
    const next = opposed.filter((other) => (other === contest ? isOn : targets.includes(other)));
    return choose({ targets: next.length < opposed.length ? next : undefined });
  }

  function workOn(contest: number): string {
    const { forecast } = forecasting;
    const own = forecast?.contests.find((each) => each.contest === contest);
    if (!own) return '…';
    const { firstRound, batches } = pointNow(own);
    const size =
      batches && firstRound !== null
        ? `${count(firstRound)} of ${board.units(batches.all)}, with some ${plural(batches.ballots, 'ballot')}`
        : count(firstRound ?? 0);
    const work = firstRound === null ? 'It will go to a hand count' : `The first round draws about ${size}`;
    const lead = own.winners.length > 0 ? `Reported to win: ${listOf(own.winners)}` : 'No reported winner';
    return `${lead}, by a margin of ${percent(own.margin)} of ${plural(own.cards, 'ballot')}. ${work}.`;
  }

  const freeze = (): Promise<boolean> =>
    board.finish('Freezing the audit', (jobs) => jobs.freeze(local.ready?.basis ?? ''), 'The audit is frozen.');
</script>

<p>
  The freeze puts these choices, the totals and a hash of the {board.byBatch ? 'batch totals' : 'CVRs'} on the public board
  before the dice are rolled, so that nobody can fit them to the sample.
</p>
{#if !board.byBatch}
  <fieldset class="card">
    <legend><h3>How the risk is measured</h3></legend>
    {#each RISK_FUNCTIONS as risk (risk)}
      {const { name, hint } = $derived(RISK_WORDS[risk])}
      <Choice
        group="risk"
        label={name}
        {hint}
        checked={method.risk === risk}
        onchange={() => choose({ method: { ...method, risk } })}
      />
    {/each}
    <p class="muted small">
      Each keeps to the election’s risk limit of {percent((board.definition?.riskLimit ?? 0) / 1000)}. They differ in
      the work.
    </p>
  </fieldset>
  <fieldset class="card">
    <legend><h3>How the dice pick ballots</h3></legend>
    {#each SAMPLERS as sampler (sampler)}
      {const { name, hint } = $derived(SAMPLER_WORDS[sampler])}
      <Choice
        group="sampler"
        label={name}
        {hint}
        checked={method.sampler === sampler}
        onchange={() => choose({ method: { ...method, sampler } })}
      />
    {/each}
  </fieldset>
  <fieldset class="card">
    <legend><h3>Contests that cross county lines</h3></legend><LeaveToState {board} />
  </fieldset>
{/if}
<fieldset class="card">
  <legend><h3>Contests to audit</h3></legend>
  {#each opposed as contest (contest)}
    <Choice
      label={board.names[contest]}
      hint={workOn(contest)}
      checked={targets.includes(contest)}
      onchange={(isOn) => target(contest, isOn)}
    />
  {:else}
    <p>No {choices.statewide ? 'other ' : ''}contest is opposed.</p>
  {/each}
  {#if targets.length < opposed.length}
    <TextField
      label="Why some are left out"
      most={500}
      hint="It goes on the public board. Nothing checks the remote votes in those contests against paper, and the report says so."
      bind:value={() => choices.reason ?? '', (reason) => choose({ reason })}
    />
  {/if}
</fieldset>
<div class="card stack">
  <h3>Local ballots</h3>
  {#if local.inputs.length > 0}
    {const { cards, phantoms } = $derived(local.reconciliation.figures)}
    <p>
      {plural(cards, 'card')}, {count(phantoms)} without {board.byBatch ? 'totals' : 'a CVR'}. Publish these SHA-256
      hashes with your notice of the audit:
    </p>
    <Hashes files={withPublicHashes(local.inputs, Boolean(board.room?.joined))} />
  {:else}
    <p>You have said that there are none.</p>
  {/if}
  {#if board.room?.admitted && board.notes.admitted.length === 0}
    <Notice tone="warn" title="Admitted late ballots will count as missing">
      <p>
        {board.byBatch || board.definition?.variant === 'vault'
          ? 'This variant’s audit assumes the worst of each, even if its paper was counted with the local ones.'
          : 'Say which batches hold them, under “Load the county’s ballots”.'}
      </p>
    </Notice>
  {/if}
</div>
{#if board.room?.canvass}
  <Canvass {board} totals={board.room.canvass} />
  <Withhold />
{:else if local.ready?.totals && board.standing?.counts}
  <div class="stack">
    <h3>The totals that will be audited</h3>
    <p>Compare them with the results that you have reported. If they differ, a file is missing or out of date.</p>
    <Tally
      remote={toTotals(board.contests, board.standing.counts)}
      totals={toTotals(board.contests, local.ready.totals)}
    />
  </div>
{/if}
{#if board.room?.awaited}
  <Notice tone="warn" title="The freeze waits for {board.room.awaited}">
    <PageLink link={board} to={board.standing?.held ? 'admin' : 'intake'}>
      Go to the {board.standing?.held ? 'County' : 'Intake'} page
    </PageLink>
  </Notice>
{:else}
  <Confirm
    primary
    label="Freeze the audit"
    warning="The files, the matching and these choices are then fixed. An election has one freeze, and mail that comes later counts only in a hand count."
    onconfirm={freeze}
  />
{/if}

<style>
  legend {
    float: left;
    width: 100%;
    margin-bottom: 0.375rem;
  }
  legend + :global(*) {
    clear: left;
  }
</style>
