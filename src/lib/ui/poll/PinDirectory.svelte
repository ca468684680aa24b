<script lang="ts">
  import type { OnProgress } from '../../base/progress';
  import type { DirectoryOverview } from '../../centre/overview';
  import type { Loaded } from '../../centre/relayed';
  import Action from '../centre/Action.svelte';
  import FileField from '../FileField.svelte';
  import TextField from '../TextField.svelte';
  import type { PollLink } from './jobs';

  let { link, directory }: { link: PollLink; directory: DirectoryOverview | null } = $props();

  let [fingerprint, url] = $state(['', '']);
  let file: File | undefined = $state();

  async function pin(onProgress: OnProgress): Promise<Loaded> {
    const notice = { fingerprint: directory?.fingerprint ?? fingerprint, url };
    const loaded = await link.call((jobs) => jobs.pinDirectory(notice, file, onProgress));
    [fingerprint, url, file] = ['', '', undefined];
    void link.sync(true);
    const text = ['The centre follows this directory.', loaded?.text, 'Give every other device the new set-up.'];
    return { text: text.filter(Boolean).join(' '), isComplete: loaded?.isComplete ?? true };
  }
</script>

<Action {link}>
  {#snippet children(act)}
    {const submit = (event: Event): void => (event.preventDefault(), void act('Checking the directory', pin))}
    {#if directory}
      <details>
        <summary>If the directory has moved</summary>
        <form class="card stack" onsubmit={submit}>
          <TextField label="The directory’s address" hint="It is now {directory.url || 'empty'}." bind:value={url} />
          <div class="row"><button class="button">Change the address</button></div>
        </form>
      </details>
    {:else}
      <form class="card stack" onsubmit={submit}>
        <h3>Follow a directory of elections</h3>
        <p>The centre then holds every listed election whose county has enrolled it.</p>
        <TextField
          label="The directory’s fingerprint"
          hint="Type it from the office’s notice, and from nowhere else."
          bind:value={fingerprint}
        />
        <TextField
          label="The directory’s address"
          hint="Give it even with no network: the relay needs it."
          bind:value={url}
        />
        <FileField
          label="A file with the directory"
          hint="Needed only with no network: the relay’s first file, or the directory as a ZIP."
          bind:file
        />
        <div class="row"><button class="button primary">Follow the directory</button></div>
      </form>
    {/if}
  {/snippet}
</Action>
