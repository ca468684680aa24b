<!-- @component Pins the state's directory, and says how it lists this county. -->
<script lang="ts">
  import type { PinnedDirectory } from '../../county/pinned-directory';
  import Button from '../Button.svelte';
  import Confirm from '../Confirm.svelte';
  import FileButton from '../FileButton.svelte';
  import FileField from '../FileField.svelte';
  import { moment } from '../format';
  import Notice from '../Notice.svelte';
  import TextField from '../TextField.svelte';
  import type { Clerk } from './clerk.svelte';

  let { clerk }: { clerk: Clerk } = $props();
  const pinned = $derived(clerk.papers.directory);

  let fingerprint = $state('');
  let url = $state('');
  let file: File | undefined = $state();

  function read(event: Event, pin: { fingerprint: string; url: string }, from?: File): void {
    event.preventDefault();
    void clerk.readDirectory(pin, from);
  }
</script>

{#snippet listing({ own, office }: PinnedDirectory)}
  {#if own.is === 'withdrawn'}
    <Notice tone="bad" title="{office} has withdrawn this election">
      <p>Its reason: “{own.reason}”</p>
      <p>Phones that follow the directory tell your voters so. Call the office.</p>
    </Notice>
  {:else if own.is === 'absent'}
    <Notice
      tone={own.rival ? 'bad' : 'warn'}
      title={own.rival ? 'Another election is listed under this county’s name' : 'This election is not listed'}
    >
      <p>
        Give {office} this election’s fingerprint and its board’s address. Until it is listed, the directory’s centres and
        phones cannot serve your voters.
      </p>
    </Notice>
  {:else if own.problem}
    <Notice tone="warn" title="Listed as “{own.name}”, but this board was not found there">
      <p>The directory gives <code>{own.address}</code></p>
      <p>{own.problem} Publish the board there, or give {office} the right address.</p>
    </Notice>
  {:else}
    <Notice tone="good" title="This election is listed as “{own.name}”">
      {#if own.address}
        <p>Its board answers at <code>{own.address}</code></p>
      {:else}
        <p>Its board is to lie beside the directory, whose address is not known here, so that was not checked.</p>
      {/if}
    </Notice>
  {/if}
{/snippet}

{#if pinned}
  <div class="card stack">
    <div class="stack tight">
      <h3>{pinned.office}: {pinned.title}</h3>
      <p><code>{pinned.fingerprint}</code></p>
      <p class="muted small">Last read {moment(pinned.read)}</p>
    </div>
    {#if clerk.directoryTrouble}
      <Notice tone="warn" title="The directory could not be read again"><p>{clerk.directoryTrouble}</p></Notice>
    {/if}
    {@render listing(pinned)}
    <div class="row">
      {#if pinned.url}
        <Button onclick={(event) => read(event, pinned)}>Read the directory again</Button>
      {/if}
      <FileButton label="Load a newer ZIP" onfiles={([newer]) => clerk.readDirectory(pinned, newer)} />
    </div>
    <details>
      <summary>Has it moved, or is it the wrong one?</summary>
      <div class="stack">
        <form class="stack" onsubmit={(event) => read(event, { ...pinned, url })}>
          <TextField label="The directory’s new address" bind:value={url} />
          <div class="row"><button class="button">Read it from there</button></div>
        </form>
        <Confirm
          label="Stop following this directory"
          warning="Centres that you have enrolled stay enrolled, and you will not hear if one is withdrawn."
          onconfirm={() => clerk.change({ directory: undefined })}
        />
      </div>
    </details>
  </div>
{:else}
  <details>
    <summary>Does your state publish a directory of elections?</summary>
    <form class="card stack" onsubmit={(event) => read(event, { fingerprint, url }, file)}>
      <p>Its office checks each centre’s key for you. You can then enrol a centre with one click.</p>
      <TextField
        label="The directory’s fingerprint"
        hint="From the office’s notice, and never from a centre."
        bind:value={fingerprint}
      />
      <TextField label="The directory’s address" bind:value={url} />
      <FileField label="Or its ZIP file" hint="If this computer has no network." accept=".zip" bind:file />
      <div class="row"><button class="button primary">Follow this directory</button></div>
    </form>
  </details>
{/if}
