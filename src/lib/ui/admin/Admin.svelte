<!-- @component The clerk's checklist, beside the step in hand. -->
<script lang="ts">
  import { STEP_TITLES } from '../../county/checklist';
  import BoardHead from '../office/BoardHead.svelte';
  import StepDesk from '../office/StepDesk.svelte';
  import type { Clerk } from './clerk.svelte';
  import StepPanel from './StepPanel.svelte';
  import TakeOver from './TakeOver.svelte';

  /** `app` is the address of the app's first page. */
  let { clerk, app }: { clerk: Clerk; app: string } = $props();
</script>

{#if !clerk.definition}<p class="lede">
    For the county’s clerk. This checklist leads from the ballot’s wording to the published count, and this browser
    keeps your work.
  </p>
{/if}
<BoardHead link={clerk} />
{#if !clerk.standing && clerk.place === 'county'}<TakeOver {clerk} ondone={() => clerk.show()} />{/if}
<StepDesk link={clerk} page="admin" steps={clerk.steps} titles={STEP_TITLES} onopen={() => clerk.catchUp()}>
  {#snippet children(step)}<StepPanel {clerk} {step} {app} />{/snippet}
</StepDesk>
