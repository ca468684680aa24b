<script lang="ts">
  import FileField from '../FileField.svelte';
  import TextField from '../TextField.svelte';

  interface Props {
    title: string;
    hint: string;
    onunlock: (file: File, passphrase: string) => void;
  }
  let { title, hint, onunlock }: Props = $props();

  let file: File | undefined = $state.raw();
  let passphrase = $state('');
  let tried = $state(false);

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    tried = true;
    if (file) onunlock(file, passphrase);
  }
</script>

<form class="card stack" aria-label={title} onsubmit={submit}>
  <h2>{title}</h2>
  <FileField label="Your key file" {hint} accept=".key" bind:file />
  {#if tried && !file}<p class="error" role="alert">Choose your key file first.</p>{/if}
  <TextField label="Your passphrase" secret bind:value={passphrase} />
  <div class="row"><button class="button primary">Open my key</button></div>
</form>
