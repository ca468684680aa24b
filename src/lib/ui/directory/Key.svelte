<script lang="ts">
  import type { Overview } from '../../state-office/desk';
  import Confirm from '../Confirm.svelte';
  import { download } from '../download';
  import KeyBackup from '../office/KeyBackup.svelte';
  import type { Publisher } from './publisher.svelte';
  import TakeOver from './TakeOver.svelte';

  let { publisher, overview }: { publisher: Publisher; overview: Overview } = $props();

  async function save(passphrase: string): Promise<void> {
    const locked = await publisher.run('Locking the key', (desk) => desk.keyFile(passphrase));
    if (locked) download(new Blob([locked.result]), `directory-${overview.fingerprint.slice(0, 4)}.key`);
  }

  async function check(file: File, passphrase: string): Promise<boolean> {
    const success = 'The key file opens, and is this directory’s.';
    return Boolean(await publisher.run('Unlocking the key', (desk) => desk.checkKeyFile(file, passphrase), success));
  }
</script>

<p>
  A browser can lose what it stores. With this file and the published directory, another computer can take over. Whoever
  has the file and its passphrase can list any election or centre.
</p>
<KeyBackup thing="key file" onsave={save} oncheck={check} />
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
