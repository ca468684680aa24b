<!-- @component The three ways to a sticker's code: camera, photo and text. -->
<script lang="ts">
  import { onDestroy, tick, type Snippet } from 'svelte';
  import { messageOf } from '../../base/errors';
  import { photoOf } from '../../devices/camera';
  import { STICKER_PREFIX } from '../../election/sticker';
  import Button from '../Button.svelte';
  import CameraView from '../CameraView.svelte';
  import Choice from '../Choice.svelte';
  import { chosenFiles } from '../chosen-files';
  import Field from '../Field.svelte';
  import Icon from '../Icon.svelte';
  import Notice from '../Notice.svelte';
  import { keepOffline } from '../offline';
  import type { Scanner, StartScanner } from '../scanner';

  interface Props {
    title: string;
    startScanner: StartScanner;
    /** Whether the camera stays on for one envelope after another. */
    many: boolean;
    oncode: (code: string) => void;
    /** What became of the last of many. */
    children: Snippet;
  }
  let { title, startScanner, many = $bindable(), oncode, children }: Props = $props();
  const id = $props.id();

  let scanner: Scanner | undefined = $state.raw();
  let filming = $state(false);
  let readingPhoto = $state(false);
  let failure = $state('');
  let text = $state('');
  let panel: HTMLElement;

  function started(): Scanner {
    failure = '';
    void keepOffline('scanner');
    return (scanner ??= startScanner(STICKER_PREFIX));
  }

  /** A scanner that failed to load is started afresh next time. */
  function fail(message: string): void {
    [failure, filming] = [message, false];
    scanner?.stop();
    scanner = undefined;
  }

  function take(code: string): void {
    failure = '';
    filming &&= many;
    oncode(code);
  }

  async function toggleCamera(): Promise<void> {
    filming = !filming;
    if (!filming) return;
    started();
    await tick();
    panel.scrollIntoView();
  }

  async function readPhoto({ currentTarget }: { currentTarget: HTMLInputElement }): Promise<void> {
    const [file] = chosenFiles(currentTarget);
    if (!file) return;
    readingPhoto = true;
    try {
      const seen = await started().read(await photoOf(file), true);
      if ('code' in seen) take(seen.code);
      else if (seen.otherCode) fail('The code in this photo is not a sticker’s.');
      else fail('No code was found in this photo. Take another in good light, with the whole square code in focus.');
    } catch (error) {
      fail(messageOf(error));
    } finally {
      readingPhoto = false;
    }
  }

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    // Mail and chat programs break a long code into lines.
    const code = text.replace(/\s/g, '');
    text = '';
    if (code) take(code);
  }

  onDestroy(() => scanner?.stop());
</script>

<section class="card stack" aria-labelledby={id} bind:this={panel}>
  <h2 {id}>{title}</h2>
  {#if filming && scanner}<CameraView
      {scanner}
      target="the large square code on the sticker"
      oncode={take}
      onfailure={fail}
    />{/if}
  <div class="live" role="status">
    {#if readingPhoto}<p><strong>Reading the photo…</strong></p>{:else}{@render children()}{/if}
  </div>
  {#if failure}
    <div role="alert"><Notice tone="warn" title="Nothing was scanned"><p>{failure}</p></Notice></div>
  {/if}
  <div class="row">
    <Button primary={!filming} large icon="camera" onclick={toggleCamera}>
      {filming ? 'Close the camera' : 'Scan with the camera'}
    </Button>
    <span class="picker button large">
      <input type="file" accept="image/*" title="" aria-label="Use a photo" onchange={readPhoto} />
      <Icon name="picture" /><span aria-hidden="true">Use a photo</span>
    </span>
  </div>
  <Choice label="I am scanning a stack of envelopes" bind:checked={many} />
  <details>
    <summary>Paste or use a hand scanner</summary>
    <form class="stack" onsubmit={submit}>
      <Field label="The sticker’s code" hint="It is long, and starts with MV1S.">
        {#snippet children(control)}
          <input
            {...control}
            type="text"
            autocomplete="off"
            autocapitalize="off"
            spellcheck="false"
            bind:value={text}
          />
        {/snippet}
      </Field>
      <div class="row"><button class="button" type="submit">Check this code</button></div>
    </form>
  </details>
</section>
