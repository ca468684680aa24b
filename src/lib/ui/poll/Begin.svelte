<!-- @component A device that belongs to no centre yet. -->
<script lang="ts">
  import { InputError } from '../../base/errors';
  import type { PollStatus } from '../../centre/poll-status';
  import Action from '../centre/Action.svelte';
  import Join from '../centre/Join.svelte';
  import FileField from '../FileField.svelte';
  import type { StartScanner } from '../scanner';
  import Section from '../Section.svelte';
  import TextField from '../TextField.svelte';
  import type { PollLink } from './jobs';

  let { link, status, startScanner }: { link: PollLink; status: PollStatus; startScanner: StartScanner } = $props();

  let [code, passphrase] = $state(['', '']);
  let file: File | undefined = $state();

  const found = (): Promise<undefined> => link.call((jobs) => jobs.foundCentre(code)).then(() => undefined);

  async function restore(): Promise<undefined> {
    const chosen = file;
    if (!chosen) throw new InputError('Choose the centre’s key file first.');
    await link.call((jobs) => jobs.restore(chosen, passphrase));
    void link.sync();
  }
</script>

<Section
  title="Start a voting centre"
  intro="Do this on one device only: the lead poll worker’s. It will hold the centre’s key."
>
  <Action {link}>
    {#snippet children(act)}
      <form class="card stack" onsubmit={(event) => (event.preventDefault(), act('Making the key', found))}>
        <TextField
          label="The centre’s code"
          hint="It goes on the public board, so it must not give away where you are. Use the one that you were given, if any."
          bind:value={code}
        />
        <div class="row"><button class="button primary">Start the centre</button></div>
      </form>
    {/snippet}
  </Action>
</Section>
<Section
  title="Or join one as another poll worker"
  intro="Every poll worker who joins must post a count at the close, even of nobody."
>
  <Join {link} {status} {startScanner} />
</Section>
<details>
  <summary>The lead device is lost, and this one replaces it</summary>
  <Action {link}>
    {#snippet children(act)}
      <form class="card stack" onsubmit={(event) => (event.preventDefault(), act('Unlocking the key file', restore))}>
        <FileField label="The centre’s key file" hint="Never use the old device again." bind:file />
        <TextField label="Its passphrase" secret bind:value={passphrase} />
        <div class="row"><button class="button">Take over the centre</button></div>
      </form>
    {/snippet}
  </Action>
</details>
