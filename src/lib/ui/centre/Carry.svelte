<!-- @component All that a device has for its boards, and the one file out and the one file in. -->
<script lang="ts">
  import { sum } from '../../base/lists';
  import type { OnProgress } from '../../base/progress';
  import type { Progress } from '../../centre/outbox';
  import type { Overview } from '../../centre/overview';
  import Button from '../Button.svelte';
  import { download } from '../download';
  import { count } from '../format';
  import Action from './Action.svelte';
  import Line from './Line.svelte';
  import { hasAddress, type AnyLink } from './link.svelte';
  import LoadFile from './LoadFile.svelte';
  import { boardsReached, FEW_ELECTIONS } from './words';

  let { link, status }: { link: AnyLink; status: Overview } = $props();

  const { elections } = $derived(status);
  const total = (progress: Progress): string =>
    count(sum(elections.map(({ ballots, others }) => ballots[progress] + others[progress])));
  let isSending = $state(false);

  async function send(): Promise<void> {
    isSending = true;
    await link.sync(true);
    isSending = false;
  }

  async function save(isWhole: boolean, onProgress: OnProgress): Promise<string> {
    const name = `outgoing-${status.mark}-${new Date().toISOString().slice(0, 10)}.zip`;
    download(await link.call((jobs) => jobs.outgoing(isWhole, onProgress)), name);
    return `Saved as ${name}. Take it to the relay, and load the file that comes back.`;
  }
</script>

<div class="card stack">
  <h3>Every board at once</h3>
  {#if elections.length > 1}
    <p>
      Entries from this device: <strong>{total('waiting')} waiting</strong>, {total('sent')} sent with a receipt, and
      {total('published')} on the boards.
    </p>
  {/if}
  {#if elections.length > FEW_ELECTIONS}<Line finding={boardsReached(elections)} />{/if}
  <p>With no network, take one file to the Relay page on a connected computer. It gives you one to bring back.</p>
  <Action {link}>
    {#snippet children(act)}
      <div class="row">
        <Button icon="download" onclick={() => act('Packing the file', (told) => save(false, told))}>
          Save the outgoing file
        </Button>
        {#if hasAddress(status) && (status.directory || elections.length > 1)}
          <Button onclick={send}>{isSending ? 'Trying…' : 'Try every board now'}</Button>
        {/if}
      </div>
      {#if elections.length > 1}
        <details>
          <summary>If a board has lost entries</summary>
          <div class="row">
            <Button icon="download" onclick={() => act('Packing the file', (told) => save(true, told))}>
              Save every entry for the relay
            </Button>
          </div>
        </details>
      {/if}
    {/snippet}
  </Action>
  <LoadFile {link} label="Load an incoming file or a record" />
</div>
