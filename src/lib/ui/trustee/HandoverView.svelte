<!-- @component Holds an answer back until the updated key file has been saved and loaded again. -->
<script lang="ts">
  import Button from '../Button.svelte';
  import FileField from '../FileField.svelte';
  import Notice from '../Notice.svelte';
  import Verdict from '../Verdict.svelte';
  import type { Handover } from './jobs';
  import { sameFile } from './same-file';
  import SaveButton from './SaveButton.svelte';

  let { handover, onsaved, onclose }: { handover: Handover; onsaved: () => void; onclose: () => void } = $props();

  let wrong: File | undefined = $state.raw();

  async function check(file: File | undefined): Promise<void> {
    wrong = undefined;
    if (file && handover.keyFile && (await sameFile(file, handover.keyFile))) onsaved();
    else wrong = file;
  }
</script>

{#if handover.keyFile}
  <section class="card stack" aria-label="Your updated key file">
    <h2>Save your updated key file first</h2>
    <p>
      It now remembers this record, so nobody can get a second answer from you with a different one. Your passphrase is
      the same. Replace your older copies with it.
    </p>
    {#if !handover.remembered}
      <Notice tone="warn" title="This browser stores nothing">
        <p>It cannot warn you if you open an older copy of your key file.</p>
      </Notice>
    {/if}
    <SaveButton label="Save the key file" file={handover.keyFile} />
    <FileField
      label="The file that you just saved"
      hint="Choose it to show that it is saved. Your answer follows."
      accept=".key"
      bind:file={() => wrong, check}
    />
    {#if wrong}
      <p class="error" role="alert">{wrong.name} is not the updated key file. Choose {handover.keyFile.name}.</p>
    {/if}
  </section>
{:else}
  <Verdict tone="info" icon="file" subject={handover.title} title="Your answer is ready to hand over">
    <p>
      {handover.kind === 'delivery'
        ? 'Save it and give it to the county. It holds no secret, and counts only once the county has put it on the board.'
        : 'Save it and give it to the audit board alone. It must not be published.'}
    </p>
    <SaveButton label="Save the answer" file={handover.answer} />
  </Verdict>
{/if}
<div class="row">
  <Button onclick={onclose}>{handover.keyFile ? 'Discard this answer' : 'I have saved it'}</Button>
</div>
