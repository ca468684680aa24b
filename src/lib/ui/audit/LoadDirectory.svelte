<!-- @component Takes the state's directory from a file or an address. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import FileButton from '../FileButton.svelte';
  import TextField from '../TextField.svelte';

  let { known = '', onload }: { known?: string; onload: (from: File | string) => unknown } = $props();

  let address = $state(untrack(() => known));
  let error = $state('');

  function read(event: SubmitEvent): void {
    event.preventDefault();
    error = address.trim() ? '' : 'Type the address, or load the file.';
    if (!error) onload(address.trim());
  }
</script>

<FileButton label="Load the directory’s ZIP" onfiles={([file]) => onload(file)} />
<form class="stack" onsubmit={read}>
  <TextField label="Or the directory’s address" {error} bind:value={address} />
  <div class="row"><button class="button">Read it from this address</button></div>
</form>
