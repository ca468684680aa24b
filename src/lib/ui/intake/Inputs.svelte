<!-- @component Every way to give a code: a USB scanner as a keyboard or over WebHID, the camera, or typing. -->
<script lang="ts">
  import { onDestroy, onMount } from 'svelte';
  import { hasHid } from '../../devices/hid-scanner';

  import { CODE_PREFIX, codeIn } from '../../intake/codes';
  import CameraView from '../CameraView.svelte';
  import Icon from '../Icon.svelte';
  import type { Scanner, StartScanner } from '../scanner';
  import TextField from '../trustee/TextField.svelte';
  import { HidScanners } from './hid.svelte';
  import type { IntakeLink } from './link.svelte';
  import { sighted, sightings } from './sightings';

  interface Props {
    link: IntakeLink;
    startScanner: StartScanner;
    /** "the sticker’s square code" */
    target: string;
    label: string;
    oncode: (code: string) => void;
  }
  let { link, startScanner, target, label, oncode }: Props = $props();

  const take = (text: string): void => oncode(codeIn(text) ?? text);
  const hid = new HidScanners(take);
  let camera: Scanner | undefined = $state.raw();
  let problem = $state('');
  let typed = $state('');

  function stopCamera(why = ''): void {
    camera?.stop();
    [camera, problem] = [undefined, why];
  }

  function startCamera(): void {
    [camera, problem] = [sightings(startScanner(CODE_PREFIX)), ''];
  }

  function submit(event: Event): void {
    event.preventDefault();
    if (typed.trim()) take(typed);
    typed = '';
  }

  onMount(() => link.receive(take));
  onMount(() => hid.watch());
  onDestroy(stopCamera);
</script>

{#if camera}
  <div class="camera stack">
    <CameraView scanner={camera} {target} oncode={(seen) => take(sighted(seen))} onfailure={stopCamera} />
  </div>
{/if}
<form class="typing" onsubmit={submit}>
  <TextField {label} bind:value={typed} />
  <button class="button">Enter</button>
</form>
<div class="row">
  <button class="button" type="button" onclick={() => (camera ? stopCamera() : startCamera())}>
    <Icon name="camera" />{camera ? 'Stop the camera' : 'Use the camera'}
  </button>
  {#if hasHid()}
    <button class="button" type="button" onclick={() => hid.choose()}>Connect a HID scanner</button>
  {/if}
</div>
<p class="muted small" role="status">
  {problem || hid.news || 'A USB scanner that acts as a keyboard works as it is, with no click in any field.'}
</p>

<style>
  .camera {
    max-width: 22rem;
  }
  .typing {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    align-items: end;
    gap: 0.75rem;
  }
  .typing > button {
    margin-bottom: 0.375rem;
  }
</style>
