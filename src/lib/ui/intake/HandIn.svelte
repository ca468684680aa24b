<script lang="ts">
  import Button from '../Button.svelte';
  import Notice from '../Notice.svelte';
  import type { StepProps } from './props';
  import SaveFile from './SaveFile.svelte';

  let { link, overview }: StepProps = $props();
</script>

{#if overview.finished.papers}
  <Notice tone="info" title="Take the journal and the batches to the lead" />
  <SaveFile {link} label="Save the journal" primary />
{:else}
  <p>The lead matches nothing until every station has finished, even one that scanned no paper.</p>
  <div class="row">
    <Button primary onclick={() => link.act('Recording', (jobs) => jobs.finishPapers())}>
      This station has no more papers
    </Button>
  </div>
{/if}
