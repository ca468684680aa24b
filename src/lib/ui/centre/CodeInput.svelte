<!-- @component The ways to another device's code: camera, hand scanner or pasting, and a file where `files` allows. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import { messageOf } from '../../base/errors';
  import { Assembly, CODE_PREFIX, MOST_CODE_CHARACTERS } from '../../centre/codes';
  import Button from '../Button.svelte';
  import { CameraSwitch } from '../camera.svelte';
  import CameraView from '../CameraView.svelte';
  import Field from '../Field.svelte';
  import FileButton from '../FileButton.svelte';
  import Notice from '../Notice.svelte';
  import { keepOffline } from '../offline';
  import type { StartScanner } from '../scanner';

  interface Props {
    /** What to scan: "the code on the kiosk’s screen". */
    target: string;
    startScanner: StartScanner;
    files?: boolean;
    /** Whether a hand scanner works at once, with no click in the field. */
    focused?: boolean;
    /** What it throws is shown. */
    oncode: (code: string) => Promise<unknown>;
  }
  let { target, startScanner, files = false, focused = false, oncode }: Props = $props();

  const assembly = new Assembly();
  const camera = new CameraSwitch(() => startScanner(CODE_PREFIX));
  let progress = $state.raw(assembly.progress);
  let failure = $state('');
  let text = $state('');
  let field: HTMLInputElement | undefined = $state();

  async function take(part: string): Promise<void> {
    failure = '';
    const code = assembly.add(part);
    progress = assembly.progress;
    if (!code) return;
    camera.close();
    await oncode(code).catch((error: unknown) => (failure = messageOf(error)));
  }

  async function readFile([file]: File[]): Promise<void> {
    if (file.size > 4 * MOST_CODE_CHARACTERS) failure = `${file.name} is too large to be a code’s file.`;
    // A Windows editor may have saved it as UTF-16.
    else await take((await file.text()).replace(/[^\x21-\x7e]/g, '') || '?');
  }

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    const code = text;
    text = '';
    if (code.trim()) void take(code);
  }

  onMount(() => {
    void keepOffline('scanner');
    if (focused) field?.focus();
  });
</script>

<div class="stack">
  {#if camera.scanner}
    <CameraView
      scanner={camera.scanner}
      {target}
      oncode={take}
      onfailure={(message) => (camera.close(), (failure = message))}
    />
  {/if}
  {#if progress.total > 0}<p role="status"><strong>{progress.done} of {progress.total} parts read.</strong></p>{/if}
  {#if failure}
    <div role="alert"><Notice tone="bad" title="That did not work"><p>{failure}</p></Notice></div>
  {/if}
  <div class="row">
    <Button primary={!camera.scanner} icon="camera" onclick={camera.toggle}>{camera.label}</Button>
    {#if files}<FileButton label="Open a code’s file" onfiles={readFile} />{/if}
  </div>
  <form onsubmit={submit}>
    <Field label="Or use a hand scanner" hint="You can also paste the code, and press Enter.">
      {#snippet children(control)}
        <input
          {...control}
          bind:this={field}
          bind:value={text}
          type="text"
          inputmode="none"
          autocomplete="off"
          autocapitalize="off"
          spellcheck="false"
        />
      {/snippet}
    </Field>
  </form>
</div>
