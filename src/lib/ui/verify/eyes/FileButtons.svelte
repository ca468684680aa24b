<!-- @component Loads a list from a file, and saves one. -->
<script lang="ts">
  import { messageOf } from '../../../base/errors';
  import Button from '../../Button.svelte';
  import { download } from '../../download';
  import FileButton from '../../FileButton.svelte';

  interface Props {
    /** Its ending tells which files may be chosen. */
    name: string;
    text: () => string;
    onfile: (file: { name: string; blob: Blob }) => Promise<void>;
  }
  let { name, text, onfile }: Props = $props();

  let problem = $state('');
  const isSheet = $derived(name.endsWith('.csv'));

  async function load([file]: File[]): Promise<void> {
    problem = '';
    await onfile({ name: file.name, blob: file }).catch((error: unknown) => (problem = messageOf(error)));
  }
</script>

<div class="row">
  <FileButton
    label={isSheet ? 'Load a sheet (CSV)' : 'Add a saved list'}
    accept={isSheet ? '.csv' : '.txt,.csv'}
    onfiles={load}
  />
  <Button icon="download" onclick={() => download(new Blob([text()], { type: 'text/plain' }), name)}>
    {isSheet ? 'Save this as a sheet' : 'Save this list'}
  </Button>
</div>
{#if problem}<p class="error" role="alert">{problem}</p>{/if}
