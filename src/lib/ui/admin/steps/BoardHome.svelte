<script lang="ts">
  import { InputError } from '../../../base/errors';
  import { formatVerifierKey } from '../../../board/note';
  import { httpWitness } from '../../../board/witness-client';
  import type { Papers } from '../../../county/papers';
  import type { Standing } from '../../../county/standing';
  import Button from '../../Button.svelte';
  import Confirm from '../../Confirm.svelte';
  import SaveRecord from '../../office/SaveRecord.svelte';
  import TextField from '../../TextField.svelte';
  import type { Clerk } from '../clerk.svelte';
  import { HttpSource } from '../../../storage/http-source';
  import { keyFileText } from '../../../storage/key-format';
  import { download } from '../../download';
  import Notice from '../../Notice.svelte';
  import type { CountyJobs } from '../session';

  let { clerk, standing }: { clerk: Clerk; standing: Standing } = $props();
  const { server, keys } = $derived(clerk.papers);
  const { board, witnesses } = $derived(standing.charter);

  let url = $derived(server ?? '');
  let addresses = $derived(clerk.papers.witnessUrls.join(' '));
  const isPersistent = navigator.storage?.persist?.().catch(() => false);

  async function move(jobs: CountyJobs, changes: Partial<Papers>): Promise<void> {
    await clerk.store(changes);
    await clerk.reopen(jobs);
    const trouble = (await jobs.standing())?.trouble;
    if (trouble && changes.server !== '') throw new InputError(trouble);
  }

  function connect(event: Event): void {
    event.preventDefault();
    const work = (jobs: CountyJobs): Promise<void> => move(jobs, { server: new HttpSource(url.trim()).name });
    void clerk.run('Reading the server’s board', work, 'The server has this election’s board.');
  }

  function askWitnesses(event: Event): void {
    event.preventDefault();
    const witnessUrls = addresses.split(/\s+/).filter(Boolean);
    const work = (jobs: CountyJobs): Promise<void> => {
      for (const address of witnessUrls) httpWitness(address);
      return move(jobs, { witnessUrls });
    };
    void clerk.run('Asking the witnesses', work, 'The witnesses have signed the board.');
  }

  const handOver = (): Promise<void> =>
    clerk.run('Handing over', async (jobs) => {
      await jobs.refresh();
      const trouble = (await jobs.standing())?.trouble;
      if (trouble) throw new InputError(trouble);
      await move(jobs, { server: '' });
    });

  function saveKey(): void {
    if (keys) download(new Blob([keyFileText({ role: 'board', name: board.origin, seed: keys.board })]), 'board.key');
  }
</script>

{#if server === null}
  <p>
    This browser runs the board, and devices bring you their entries as files. After each change, save the record and
    unpack it on a web host, where voters and observers can read it. That copy is your backup of the board, too.
  </p>
  <SaveRecord link={clerk} />
  {#await isPersistent then granted}
    {#if !granted}
      <Notice tone="warn" title="This browser has not promised to keep the board">
        <p>
          It may clear it when the disk is full or the page goes unused. Keep every saved record, answer and delivery.
        </p>
      </Notice>
    {/if}
  {/await}
  {#if witnesses.length > 0}
    <form class="card stack" novalidate onsubmit={askWitnesses}>
      <h3>Witnesses</h3>
      <p>Nothing is public until the witnesses sign it. Give each of them this, for <code>witness --log</code>:</p>
      <p><code>{formatVerifierKey({ type: 'log', name: board.origin, key: board.key })}</code></p>
      <TextField label="The witnesses’ addresses" hint="With a space between them." bind:value={addresses} />
      <div class="row"><button class="button primary">Ask them to sign</button></div>
    </form>
  {/if}
  <h3>Or let a server run it</h3>
  <p>A server takes entries straight from kiosks and phones. Someone must run <code>merge-vote serve</code> for you.</p>
  <Confirm
    label="Hand the board to a server"
    warning="This browser stops writing the board. You can post nothing more until the server runs."
    onconfirm={handOver}
  />
{:else}
  <p>Give the server’s operator the record and the board’s key. The key is secret, and has no passphrase.</p>
  <div class="row">
    <SaveRecord link={clerk} />
    <Button onclick={saveKey}>Save the board’s key</Button>
  </div>
  <p>
    They unpack the record into a folder, run
    <code>npx merge-vote serve FOLDER --port 8080 --key board.key{witnesses.length > 0 ? ' --witness URL' : ''}</code>,
    and tell you the board’s address. It goes on the poster, so the port must be the same at every start.
  </p>
  <form class="stack" novalidate onsubmit={connect}>
    <TextField label="The server’s address" hint="It usually ends in /board/." bind:value={url} />
    <div class="row"><button class="button primary">Connect</button></div>
  </form>
{/if}
