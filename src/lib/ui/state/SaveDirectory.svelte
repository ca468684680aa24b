<script lang="ts">
  import Button from '../Button.svelte';
  import type { StateDesk } from './desk.svelte';

  let { desk }: { desk: StateDesk } = $props();

  async function save(): Promise<void> {
    const zip = await desk.run(
      'Packing the directory',
      (jobs) => jobs.directory(),
      'The directory is in your downloads.',
    );
    // The number in its name tells the newest file on a stick from the others.
    if (zip) desk.save(zip, `directory-audit-${desk.room?.planned?.size}.zip`);
  }
</script>

<div class="row"><Button icon="download" onclick={save}>Save the directory</Button></div>
