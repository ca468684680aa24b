<!-- @component Takes incoming files, set-up files and counties' records. -->
<script lang="ts">
  import type { Loaded } from '../../centre/relayed';
  import FileButton from '../FileButton.svelte';
  import Action from './Action.svelte';
  import type { AnyLink } from './link.svelte';

  let { link, label }: { link: AnyLink; label: string } = $props();
</script>

<Action {link}>
  {#snippet children(act)}
    <FileButton
      {label}
      multiple
      onfiles={(files) =>
        act('Checking the file', async (onProgress) => {
          const done: Loaded[] = [];
          for (const file of files) done.push(await link.call((jobs) => jobs.load(file, onProgress)));
          void link.sync();
          return { text: done.map(({ text }) => text).join(' '), isComplete: done.every((one) => one.isComplete) };
        })}
    />
  {/snippet}
</Action>
