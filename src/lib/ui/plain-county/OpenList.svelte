<script lang="ts">
  import FileButton from '../FileButton.svelte';
  import TextField from '../TextField.svelte';
  import type { PlainBoard } from './board.svelte';

  let { board }: { board: PlainBoard } = $props();
  let typed = $state('');
</script>

<p>
  This page is for a county that does not use MERGE. You have given the state your CVRs and ballot manifest, and it
  sends you a draw list for each round. Use the same computer and browser each time, as it keeps your signing key.
</p>
<TextField
  label="The directory’s fingerprint"
  hint={board.opened
    ? 'Leave it empty for the next list of the same audit.'
    : 'Copy it from the state’s notice, and not from the message that brought the list.'}
  bind:value={typed}
/>
<FileButton label="Open {board.opened ? 'the next' : 'the'} draw list" onfiles={([file]) => board.open(file, typed)} />
