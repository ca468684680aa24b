<script lang="ts">
  import Button from '../Button.svelte';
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
  <Button
    primary
    icon="print"
    disabled={lead.isMatched && !types.current}
    onclick={() => print(ReportSheet, { overview, lead, types: types.current })}
  >
    Print the report
  </Button>
  {#if batches.length > 0}
    <Button icon="print" onclick={() => print(CoverSheets, { overview, batches })}>Print all cover sheets</Button>
  {/if}
  <SaveFile {link} label="Save the plan as a backup" />
</div>
<div class="card stack"><Report {overview} {lead} types={types.current} /></div>
