<script lang="ts">
  import type { ComponentProps } from 'svelte';
  import Signatures from '../audit/print/Signatures.svelte';
  import Report from './Report.svelte';
  import Sheet from './Sheet.svelte';

  let props: ComponentProps<typeof Report> = $props();
</script>

<Sheet overview={props.overview} title="Intake report">
  <Report {...props} />
  <Signatures names={['Election official', 'Witness']} />
</Sheet>
