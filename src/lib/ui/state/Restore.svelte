<script lang="ts">
  import FileButton from '../FileButton.svelte';
  import type { StateDesk } from './desk.svelte';

  let { desk }: { desk: StateDesk } = $props();
</script>

<p>
  Load the newest packet that the state saved. Each file is checked against the directory, and each county is verified
  again.
</p>
<FileButton label="Restore from the state’s packet" onfiles={([file]) => desk.take((jobs) => jobs.restore(file))} />
