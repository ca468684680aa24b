<script lang="ts">
  import type { OnProgress } from '../../base/progress';
  import Action from '../centre/Action.svelte';
  import FileField from '../FileField.svelte';
  import TextField from '../TextField.svelte';
  import type { PollLink } from './jobs';

  let { link }: { link: PollLink } = $props();

  let [fingerprint, url] = $state(['', '']);
  let file: File | undefined = $state();

  async function add(onProgress: OnProgress): Promise<string> {
    await link.call((jobs) => jobs.addElection({ fingerprint, url }, file, onProgress));
    [fingerprint, url, file] = ['', '', undefined];
    void link.sync();
    return 'The election is added. Give every other device the new set-up.';
  }
</script>

<Action {link}>
  {#snippet children(act)}
    <form class="card stack" onsubmit={(event) => (event.preventDefault(), act('Checking the election', add))}>
      <h3>Add an election, or change its board’s address</h3>
      <TextField
        label="The election’s fingerprint"
        hint="Type it from the county’s notice or poster, and from nowhere else."
        bind:value={fingerprint}
      />
      <TextField label="The board’s address" hint="Leave it empty if everything goes by file." bind:value={url} />
      <FileField
        label="The county’s record"
        hint="Needed only if the board cannot be reached now."
        accept=".zip"
        bind:file
      />
      <div class="row"><button class="button primary">Add the election</button></div>
    </form>
  {/snippet}
</Action>
