<!-- @component Goes on with an election from its backup and its board. -->
<script lang="ts">
  import { InputError } from '../../base/errors';
  import FileField from '../FileField.svelte';
  import Notice from '../Notice.svelte';
  import TextField from '../TextField.svelte';
  import type { Clerk } from './clerk.svelte';
  import type { CountyJobs } from './session';

  let { clerk, ondone }: { clerk: Clerk; ondone: () => void } = $props();

  let file: File | undefined = $state();
  let record: File | undefined = $state();
  let passphrase = $state('');
  let url = $state('');

  async function restore(jobs: CountyJobs): Promise<void> {
    if (!file) throw new InputError('Choose the backup file.');
    if (!record === !url.trim()) throw new InputError('Give either the server’s address or the newest record.');
    const { papers, ...board } = await jobs.readBackup(file, passphrase);
    // Until the keys are stored, a reload finds no election here.
    await clerk.store({ keys: null });
    await jobs.copy(record ?? url.trim(), board).catch(async (error: unknown) => {
      await jobs.forget();
      throw error;
    });
    await clerk.store({ ...papers, server: record ? null : url.trim(), backupChecked: true });
    await clerk.reopen(jobs);
  }

  async function takeOver(event: Event): Promise<void> {
    event.preventDefault();
    await clerk.run('Taking over', restore, 'This computer has taken over.');
    if (clerk.standing) ondone();
  }
</script>

<details>
  <summary>Take over an election from another computer</summary>
  <form class="stack card" novalidate onsubmit={takeOver}>
    <FileField label="The county’s backup" hint="It replaces the draft on this page." bind:file />
    <TextField label="Its passphrase" secret bind:value={passphrase} />
    <TextField label="The server’s address" hint="If a server runs the board." bind:value={url} />
    <FileField label="Or the newest record" hint="This browser then runs the board." accept=".zip" bind:file={record} />
    {#if record}
      <Notice tone="warn" title="Only one computer may run the board">
        <p>
          Go on only if the other computer or server has stopped for good, and nobody holds a newer record than this.
          Otherwise the board gets two histories, and guardians and phones will refuse it.
        </p>
      </Notice>
    {/if}
    <div class="row"><button class="button primary" disabled={clerk.busy}>Take over</button></div>
  </form>
</details>
