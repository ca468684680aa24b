<script lang="ts">
  import type { ComponentProps } from 'svelte';
  import Report from './Report.svelte';
  import Sheet from './Sheet.svelte';

  let props: ComponentProps<typeof Report> = $props();
</script>

<Sheet overview={props.overview} title="Intake report">
  <Report {...props} />
  <p class="signed">Election official, and date</p>
  <p class="signed">Witness, and date</p>
</Sheet>
