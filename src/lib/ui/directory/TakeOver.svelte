<!-- @component Goes on with a directory from its key file and its published copy. -->
<script lang="ts">
  import { InputError } from '../../base/errors';
  import type { OfficeDesk } from '../../state-office/desk';
  import Choice from '../Choice.svelte';
  import FileField from '../FileField.svelte';
  import Notice from '../Notice.svelte';
  import TextField from '../TextField.svelte';
  import type { Publisher } from './publisher.svelte';

  let { publisher }: { publisher: Publisher } = $props();

  let file: File | undefined = $state();
  let zip: File | undefined = $state();
  let passphrase = $state('');
  let address = $state('');
  let isUnpublished = $state(false);

  async function restore(desk: OfficeDesk): Promise<void> {
    if (!file) throw new InputError('Choose the key file.');
    if (!address.trim() && !isUnpublished) throw new InputError('Enter the address where the directory is published.');
    await desk.takeOver(file, passphrase, address, zip);
  }

  async function takeOver(event: Event): Promise<void> {
    event.preventDefault();
    if (await publisher.run('Taking over', restore, 'This computer has taken over.')) passphrase = '';
  }
</script>

<details>
  <summary>Take over a directory from another computer</summary>
  <form class="stack card" onsubmit={takeOver}>
    <FileField label="The directory’s key file" hint="Any that was saved for it." bind:file />
    <TextField label="The key file’s passphrase" secret bind:value={passphrase} />
    <TextField label="Where it is published" hint="The address on the poster." bind:value={address} />
    <Choice label="It has never had an address" bind:checked={isUnpublished} />
    <FileField
      label="The last ZIP that was saved"
      hint="If you have it. The newer of the two copies is used."
      accept=".zip"
      bind:file={zip}
    />
    <Notice tone="warn" title="Only one computer may publish the directory">
      <p>
        Go on only if the other has stopped for good, and nobody holds a newer ZIP. Otherwise the directory gets two
        histories, and counties, kiosks and phones will refuse it.
        {#if publisher.overview}Changes made here and not published may be lost.{/if}
      </p>
    </Notice>
    <div class="row"><button class="button primary">Take over</button></div>
  </form>
</details>
