<script lang="ts">
  import { InputError } from '../../../base/errors';
  import { emptyPapers } from '../../../county/papers';
  import type { Standing } from '../../../county/standing';
  import type { Clerk } from '../clerk.svelte';
  import { passphraseProblem } from '../../../exchange/passphrase';
  import { download } from '../../download';
  import FileField from '../../FileField.svelte';
  import Confirm from '../Confirm.svelte';
  import type { CountyJobs } from '../session';
  import TextField from '../../trustee/TextField.svelte';

  let { clerk, standing }: { clerk: Clerk; standing: Standing } = $props();

  let passphrase = $state('');
  let error: string | undefined = $state();
  let file: File | undefined = $state();
  let again = $state('');

  async function save(event: Event): Promise<void> {
    event.preventDefault();
    if ((error = passphraseProblem(passphrase))) return;
    const { fingerprint, size } = standing;
    const backup = { fingerprint, size, papers: { ...clerk.papers, backupIsOld: false } };
    const bytes = await clerk.run('Locking the backup', (jobs) => jobs.writeBackup(backup, passphrase));
    passphrase = '';
    if (!bytes) return;
    download(new Blob([bytes]), `county-${fingerprint.slice(0, 4)}-${size}.backup`);
    await clerk.change({ backupIsOld: false });
  }

  async function compare(jobs: CountyJobs): Promise<void> {
    if (!file) throw new InputError('Choose the backup that you saved.');
    const { fingerprint } = await jobs.readBackup(file, again);
    if (fingerprint !== standing.fingerprint) {
      throw new InputError(`${file.name} is the backup of another election, with the fingerprint ${fingerprint}.`);
    }
    await clerk.store({ backupChecked: true });
    again = '';
  }

  function check(event: Event): void {
    event.preventDefault();
    void clerk.run('Unlocking the backup', compare, 'The backup opens, and is this election’s.');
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
<form class="card stack" onsubmit={save}>
  <h3>1. Save it</h3>
  <TextField
    label="Choose a passphrase"
    hint="Nobody can recover it. Keep it apart from the file."
    secret
    {error}
    bind:value={passphrase}
  />
  <div class="row"><button class="button primary">Save the backup</button></div>
</form>
<form class="card stack" onsubmit={check}>
  <h3>2. See that it opens</h3>
  <FileField label="The saved backup" hint="Take it from the stick on which you will keep it." accept="" bind:file />
  <TextField label="Its passphrase" secret bind:value={again} />
  <div class="row"><button class="button primary">Check the backup</button></div>
</form>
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
