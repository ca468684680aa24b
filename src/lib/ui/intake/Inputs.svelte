<!-- @component Every way to give a code: a USB scanner as a keyboard or over WebHID, the camera, or typing. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import { hasHid } from '../../devices/hid-scanner';

  import { CODE_PREFIX, codeIn } from '../../intake/codes';
  import Button from '../Button.svelte';
  import { CameraSwitch } from '../camera.svelte';
  import CameraView from '../CameraView.svelte';
  import type { StartScanner } from '../scanner';
  import TextField from '../TextField.svelte';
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
  const camera = new CameraSwitch(() => ((problem = ''), sightings(startScanner(CODE_PREFIX))));
  let problem = $state('');
  let typed = $state('');

  function submit(event: Event): void {
    event.preventDefault();
    if (typed.trim()) take(typed);
    typed = '';
  }

  onMount(() => link.receive(take));
  onMount(() => hid.watch());
</script>

{#if camera.scanner}
  <div class="camera stack">
    <CameraView
      scanner={camera.scanner}
      {target}
      oncode={(seen) => take(sighted(seen))}
      onfailure={(message) => (camera.close(), (problem = message))}
    />
  </div>
{/if}
<form class="typing" onsubmit={submit}>
  <TextField {label} bind:value={typed} />
  <button class="button">Enter</button>
</form>
<div class="row">
  <Button icon="camera" onclick={camera.toggle}>{camera.label}</Button>
  {#if hasHid()}
    <Button onclick={() => hid.choose()}>Connect a HID scanner</Button>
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
