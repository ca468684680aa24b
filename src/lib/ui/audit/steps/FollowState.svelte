<script lang="ts">
  import type { StateView } from '../../../audit-room/following';
  import type { FrozenView } from '../../../audit-room/view';
  import Confirm from '../../Confirm.svelte';
  import { listOf } from '../../format';
  import Notice from '../../Notice.svelte';
  import { CONTEST_OUTCOMES } from '../../results/audit-words';
  import Table from '../../Table.svelte';
  import type { AuditBoard } from '../board.svelte';
  import LoadDirectory from '../LoadDirectory.svelte';

  let { board, frozen }: { board: AuditBoard; frozen: FrozenView } = $props();
  const state = $derived(frozen.state as StateView);

  const awaited = $derived(
    !state.hasPlan
      ? 'It fixes its plan once it has every county’s freeze, and then rolls the dice.'
      : !state.dice
        ? 'Its plan has this county’s freeze and totals. It has yet to roll the dice.'
        : 'You have drawn all that it has asked for. It will ask for more, or give its outcome.',
  );

  const load = (from: File | string): Promise<boolean> =>
    board.finish('Reading the directory', async (jobs) => void (await jobs.follow(from, '')), 'The directory is read.');

  const close = (): Promise<boolean> =>
    board.finish('Posting to the board', (jobs) => jobs.closeWithState(), 'The state’s outcome is on your board.');
</script>

{#if state.fault}
  <Notice tone="bad" title="The state’s plan does not hold for this county">
    <p>{state.fault}</p>
    <p>
      Tell the state now. Its plan cannot be changed, so you may roll your own dice and audit your own contests. Your
      part of the state’s contests then goes to a hand count.
    </p>
  </Notice>
{:else if state.isAwaited}
  <Notice tone="info" title="Waiting for the state">
    <p>{awaited} Load its directory again when it tells you to.</p>
  </Notice>
{/if}
{#if state.contests.length > 0}
  <div class="card stack">
    <Table
      things="state’s contests"
      headings={['Contest', 'Ahead in the whole state', 'Draws asked of you', 'The state’s outcome']}
      rows={state.contests.map(({ name, winners, isCounted, asked, outcome }) => [
        ...[name, `${listOf(winners) || 'No option'} (${isCounted ? 'by hand' : 'as reported'})`],
        ...[asked, CONTEST_OUTCOMES[outcome].text],
      ])}
    />
    <p class="muted small">The plan agrees with this county’s freeze and totals in {state.checked}</p>
  </div>
{/if}
{#if state.isClosing}
  <Confirm
    primary
    label="Post the state’s outcome"
    warning="It goes on your board as a round that draws nothing."
    onconfirm={close}
  />
{:else}
  <LoadDirectory known={state.address} onload={load} />
{/if}
<p class="muted small">
  {#if state.title}{state.title}, from {state.office}.{/if} Only the directory <code>{state.fingerprint}</code> is taken,
  and never an older copy or another history of it.
</p>
