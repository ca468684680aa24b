<script lang="ts">
  import type { ComponentProps } from 'svelte';
  import Sheet from '../Sheet.svelte';
  import Signatures from '../Signatures.svelte';
  import Report from './Report.svelte';
  import { letterheadOf } from './words';

  let props: ComponentProps<typeof Report> = $props();
</script>

<Sheet head={letterheadOf(props.overview)} title="Intake report">
  <Report {...props} />
  <Signatures names={['Election official', 'Witness']} />
</Sheet>
