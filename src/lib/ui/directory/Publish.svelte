<script lang="ts">
  import { untrack } from 'svelte';
  import { InputError } from '../../base/errors';
  import type { OfficeDesk, Overview } from '../../state-office/desk';
  import Button from '../Button.svelte';
  import { download } from '../download';
  import { listOf, plural } from '../format';
  import Notice from '../Notice.svelte';
  import TextField from '../TextField.svelte';
  import type { Publisher } from './publisher.svelte';

  let { publisher, overview }: { publisher: Publisher; overview: Overview } = $props();

  let typed = $state(untrack(() => overview.address));
  const { size, address, published, saved, elections } = $derived(overview);
  const beside = $derived(elections.filter(({ url }) => !url).map(({ folder }) => folder));

  async function save(): Promise<void> {
    const zip = await publisher.run('Packing the directory', (desk) => desk.zip());
    if (zip) download(zip.result, `directory-${overview.fingerprint.slice(0, 4)}-${size}.zip`);
  }

  async function compare(desk: OfficeDesk): Promise<void> {
    const lacking = await desk.checkAddress(typed);
    if (lacking > 0)
      throw new InputError(`That address lacks ${plural(lacking, 'change')}. Unpack the newest ZIP there.`);
  }

  function check(event: Event): void {
    event.preventDefault();
    void publisher.run('Reading the published copy', compare, 'The published directory is up to date.');
  }
</script>

{#if !address}
  <p>Nobody sees what you list until it is published. {saved === size ? 'The last ZIP has every change.' : ''}</p>
{:else if published < size}
  <Notice tone="warn" title="{plural(size - published, 'change')} not published">
    <p>
      {saved === size ? 'The last ZIP has every change. Unpack it on the host' : 'Save the ZIP, unpack it on the host'},
      and check the address.
    </p>
  </Notice>
{:else if !publisher.success}
  <p>Every change was at the address when it was last checked.</p>
{/if}
<div class="card stack">
  <h3>1. Save it</h3>
  <p>
    Unpack the ZIP in a folder on any web host, over what is there. Give it as it is to anyone who has no network. It
    holds nothing secret.
  </p>
  {#if beside.length > 0}
    <p>These counties’ boards must be served from folders beside it, and are not in the ZIP: {listOf(beside)}.</p>
  {/if}
  <div class="row">
    <Button primary icon="download" onclick={save}>Save the ZIP</Button>
  </div>
</div>
<form class="card stack" onsubmit={check}>
  <h3>2. See that it is there</h3>
  <TextField
    label="The directory’s public address"
    hint="It goes on the poster, so choose one that will last."
    bind:value={typed}
  />
  <div class="row"><button class="button primary">Check the address</button></div>
</form>
