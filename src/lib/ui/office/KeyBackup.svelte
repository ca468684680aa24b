<!-- @component Saves an office's keys under a passphrase, and has the saved file opened again. -->
<script lang="ts">
  import { passphraseProblem } from '../../exchange/passphrase';
  import FileField from '../FileField.svelte';
  import TextField from '../TextField.svelte';

  interface Props {
    /** What the file is called: "backup". */
    thing: string;
    onsave: (passphrase: string) => Promise<void>;
    /** Tells whether it opened. */
    oncheck: (file: File, passphrase: string) => Promise<boolean>;
  }

  let { thing, onsave, oncheck }: Props = $props();

  let [passphrase, again] = $state(['', '']);
  let error: string | undefined = $state();
  let file: File | undefined = $state();
  let isTried = $state(false);

  async function save(event: Event): Promise<void> {
    event.preventDefault();
    if ((error = passphraseProblem(passphrase))) return;
    await onsave(passphrase);
    passphrase = '';
  }

  async function check(event: Event): Promise<void> {
    event.preventDefault();
    isTried = true;
    if (file && (await oncheck(file, again))) again = '';
  }
</script>

<form class="card stack" onsubmit={save}>
  <h3>1. Save it</h3>
  <TextField
    label="Choose a passphrase"
    hint="Nobody can recover it. Keep it apart from the file."
    secret
    {error}
    bind:value={passphrase}
  />
  <div class="row"><button class="button primary">Save the {thing}</button></div>
</form>
<form class="card stack" onsubmit={check}>
  <h3>2. See that it opens</h3>
  <FileField label="The saved {thing}" hint="Take it from the stick on which you will keep it." bind:file />
  {#if isTried && !file}<p class="error" role="alert">Choose the {thing} that you saved.</p>{/if}
  <TextField label="Its passphrase" secret bind:value={again} />
  <div class="row"><button class="button primary">Check the {thing}</button></div>
</form>
