<script lang="ts">
  import { InputError } from '../../base/errors';
  import { passphraseProblem } from '../../exchange/passphrase';
  import type { OfficeDesk, Overview } from '../../state-office/desk';
  import Confirm from '../admin/Confirm.svelte';
  import { download } from '../download';
  import FileField from '../FileField.svelte';
  import TextField from '../trustee/TextField.svelte';
  import type { Publisher } from './publisher.svelte';
  import TakeOver from './TakeOver.svelte';

  let { publisher, overview }: { publisher: Publisher; overview: Overview } = $props();

  let passphrase = $state('');
  let error: string | undefined = $state();
  let file: File | undefined = $state();
  let again = $state('');

  async function save(event: Event): Promise<void> {
    event.preventDefault();
    if ((error = passphraseProblem(passphrase))) return;
    const locked = await publisher.run('Locking the key', (desk) => desk.keyFile(passphrase));
    passphrase = '';
    if (locked) download(new Blob([locked.result]), `directory-${overview.fingerprint.slice(0, 4)}.key`);
  }

  async function compare(desk: OfficeDesk): Promise<void> {
    if (!file) throw new InputError('Choose the key file that you saved.');
    await desk.checkKeyFile(file, again);
    again = '';
  }

  function check(event: Event): void {
    event.preventDefault();
    void publisher.run('Unlocking the key', compare, 'The key file opens, and is this directory’s.');
  }
</script>

<p>
  A browser can lose what it stores. With this file and the published directory, another computer can take over. Whoever
  has the file and its passphrase can list any election or centre.
</p>
<form class="card stack" onsubmit={save}>
  <h3>1. Save it</h3>
  <TextField
    label="Choose a passphrase"
    hint="Nobody can recover it. Keep it apart from the file."
    secret
    {error}
    bind:value={passphrase}
  />
  <div class="row"><button class="button primary">Save the key file</button></div>
</form>
<form class="card stack" onsubmit={check}>
  <h3>2. See that it opens</h3>
  <FileField label="The saved key file" hint="Take it from the stick on which you will keep it." accept="" bind:file />
  <TextField label="Its passphrase" secret bind:value={again} />
  <div class="row"><button class="button primary">Check the key file</button></div>
</form>
<div>
  <TakeOver {publisher} />
  <details>
    <summary>Finished with this directory on this computer?</summary>
    <Confirm
      label="Remove it from this browser"
      warning="Its key and its entries are erased here. Without the key file and the newest ZIP, it can never go on."
      onconfirm={() => publisher.run('Removing the directory', (desk) => desk.forget())}
    />
  </details>
</div>
