<script lang="ts">
  import Icon from '../Icon.svelte';
  import { print } from '../print';
  import CoverSheets from './CoverSheets.svelte';
  import type { LeadProps } from './props';
  import Report from './Report.svelte';
  import ReportSheet from './ReportSheet.svelte';
  import SaveFile from './SaveFile.svelte';
  import { watchTypes } from './types.svelte';

  let { link, overview, lead }: LeadProps = $props();

  // svelte-ignore state_referenced_locally
  const types = watchTypes(link, () => lead.isMatched);
  const batches = $derived(overview.batches.filter(({ count }) => count));
</script>

<div class="row">
  <button
    class="button primary"
    type="button"
    disabled={lead.isMatched && !types.current}
    onclick={() => print(ReportSheet, { overview, lead, types: types.current })}
  >
    <Icon name="print" />Print the report
  </button>
  {#if batches.length > 0}
    <button class="button" type="button" onclick={() => print(CoverSheets, { overview, batches })}>
      <Icon name="print" />Print all cover sheets
    </button>
  {/if}
  <SaveFile {link} label="Save the plan as a backup" />
</div>
<div class="card stack"><Report {overview} {lead} types={types.current} /></div>
