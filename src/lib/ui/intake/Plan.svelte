<script lang="ts">
  import Button from '../Button.svelte';
  import { plural } from '../format';
  import type { StepProps } from './props';
  import SaveFile from './SaveFile.svelte';
  import TakeFiles from './TakeFiles.svelte';

  let { link, overview }: StepProps = $props();
</script>

<p>
  The lead saves a plan each time that it opens envelopes or orders a rescan. The plan tells this station whose papers
  it may scan, and what the others have scanned. Load each one before you go on.
</p>
<p>
  <strong>
    {overview.plan > 0
      ? `This station has plan ${overview.plan}, with ${plural(overview.groups.length, 'opened group')}.`
      : 'This station has no plan yet.'}
  </strong>
</p>
<TakeFiles {link} label="Load the plan" />
<details>
  <summary>Stop being a station</summary>
  <div class="stack">
    <SaveFile {link} label="Save the journal" />
    <p>Give the lead the journal first. It stays on this computer, and comes back with the same record and code.</p>
    <div class="row">
      <Button onclick={() => link.act('Leaving', (jobs) => jobs.leave())}>Leave this election</Button>
    </div>
  </div>
</details>
