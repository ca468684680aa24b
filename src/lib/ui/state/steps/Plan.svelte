<script lang="ts">
  import type { DraftView } from '../../../state-room/view';
  import { STATE_RISKS } from '../../../statewide/plan';
  import { RISK_WORDS } from '../../audit/words';
  import Choice from '../../Choice.svelte';
  import Confirm from '../../Confirm.svelte';
  import { listOf, percent } from '../../format';
  import Notice from '../../Notice.svelte';
  import type { StateDesk } from '../desk.svelte';
  import Pick from '../Pick.svelte';
  import Totals from '../Totals.svelte';

  let { desk, draft }: { desk: StateDesk; draft: DraftView } = $props();

  /** In thousandths. */
  const LIMITS = [10, 20, 30, 40, 50, 60, 70, 80, 90, 100, 150, 200];
  const missing = $derived(draft.listed.flatMap(({ name, contests }) => (contests === null ? [name] : [])));
  let mayLeaveOut = $state(false);

  const post = (basis: string): Promise<boolean> =>
    desk.finish('Posting the plan', (jobs) => jobs.plan(basis, mayLeaveOut), 'The plan is in the directory.');
</script>

{#if draft.ready}
  {const { basis } = $derived(draft.ready)}
  <p>
    Compare these totals with the results that the state has reported. If they differ, a county or a file is missing.
  </p>
  <Totals totals={draft.ready} />
  <div class="card stack">
    <Pick
      label="Risk limit"
      names={LIMITS.map((limit) => percent(limit / 1000))}
      bind:at={() => LIMITS.indexOf(desk.notes.riskLimit), (i) => desk.reckon({ riskLimit: LIMITS[i] })}
    />
    <fieldset>
      <legend><strong>How the risk is measured</strong></legend>
      {#each STATE_RISKS as risk (risk)}
        {const { name, hint } = $derived(RISK_WORDS[risk])}
        <Choice
          group="risk"
          label={name}
          {hint}
          checked={desk.notes.risk === risk}
          onchange={() => desk.reckon({ risk })}
        />
      {/each}
    </fieldset>
  </div>
  {#if missing.length > 0}
    <Notice tone="warn" title="The plan would leave out {listOf(missing, 8)}">
      <p>No county can be added afterwards, and the audit says nothing of votes that are not in it.</p>
      <Choice
        label="They have no ballots in these contests"
        checked={mayLeaveOut}
        onchange={(isOn) => (mayLeaveOut = isOn)}
      />
    </Notice>
  {/if}
  {#if missing.length === 0 || mayLeaveOut}
    <Confirm
      primary
      label="Post the plan"
      warning="The counties, the map, the totals and the risk limit are then fixed. A directory has one plan."
      onconfirm={() => post(basis)}
    />
  {/if}
{/if}
