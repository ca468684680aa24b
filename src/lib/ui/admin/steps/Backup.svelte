<script lang="ts">
  import { InputError } from '../../../base/errors';
  import { emptyPapers } from '../../../county/papers';
  import type { Standing } from '../../../county/standing';
  import Confirm from '../../Confirm.svelte';
  import KeyBackup from '../../office/KeyBackup.svelte';
  import type { Clerk } from '../clerk.svelte';
  import { download } from '../../download';
  import type { CountyJobs } from '../session';

  let { clerk, standing }: { clerk: Clerk; standing: Standing } = $props();

  async function save(passphrase: string): Promise<void> {
    const { fingerprint, size } = standing;
    const backup = { fingerprint, size, papers: { ...clerk.papers, backupIsOld: false } };
    const bytes = await clerk.run('Locking the backup', (jobs) => jobs.writeBackup(backup, passphrase));
    if (!bytes) return;
    download(new Blob([bytes]), `county-${fingerprint.slice(0, 4)}-${size}.backup`);
    await clerk.change({ backupIsOld: false });
  }

  async function check(file: File, passphrase: string): Promise<boolean> {
    const compare = async (jobs: CountyJobs): Promise<boolean> => {
      const { fingerprint } = await jobs.readBackup(file, passphrase);
      if (fingerprint !== standing.fingerprint) {
        throw new InputError(`${file.name} is the backup of another election, with the fingerprint ${fingerprint}.`);
      }
      await clerk.store({ backupChecked: true });
      return true;
    };
    return (await clerk.run('Unlocking the backup', compare, 'The backup opens, and is this election’s.')) === true;
  }

  const remove = (): Promise<void> =>
    clerk.run('Removing the election', async (jobs) => {
      await clerk.store(emptyPapers());
      await jobs.forget();
    });
</script>

<p>
  A browser can lose what it stores. With this backup and the newest record, another computer can take over. The backup
  holds the county’s keys and your roll with its names, so save it again whenever the roll changes.
</p>
<KeyBackup thing="backup" onsave={save} oncheck={check} />
{#if clerk.place === 'county'}
  <details>
    <summary>Finished with this election on this computer?</summary>
    <Confirm
      label="Remove it from this browser"
      warning="Its keys, roll and board are erased here. Without the backup and the newest record, it can never go on."
      onconfirm={remove}
    />
  </details>
{/if}
