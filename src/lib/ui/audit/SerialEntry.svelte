<!-- @component A remote paper's serial number, scanned or typed. It tells a miscounted position from a scanner's error. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import { messageOf } from '../../base/errors';
  import { listenToKeyboard } from '../../devices/keyboard-scanner';
  import type { Position } from '../../election/cards';
  import { CODE_PREFIX, codeIn, parsePaperCode } from '../../intake/codes';
  import Button from '../Button.svelte';
  import { CameraSwitch } from '../camera.svelte';
  import CameraView from '../CameraView.svelte';
  import Notice from '../Notice.svelte';
  import type { StartScanner } from '../scanner';
  import TextField from '../TextField.svelte';
  import type { AuditBoard } from './board.svelte';

  interface Props {
    board: AuditBoard;
    position: Position;
    startScanner: StartScanner;
    /** Empty if it cannot be read. */
    onserial: (serial: string) => void;
  }
  let { board, position, startScanner, onserial }: Props = $props();

  let typed = $state('');
  let error = $state('');
  let other = $state('');
  const camera = new CameraSwitch(() => startScanner(CODE_PREFIX));

  async function take(text: string): Promise<void> {
    const serial = parsePaperCode(codeIn(text) ?? text)?.serial;
    other = '';
    error = serial ? '' : 'That is not a ballot’s serial number. Check each of its 20 characters.';
    if (!serial) return;
    try {
      if (await board.ask((jobs) => jobs.bearsSerial(position, serial))) onserial(serial);
      else other = serial;
    } catch (cause) {
      error = messageOf(cause);
    }
  }

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    void take(typed);
  }

  onMount(() => listenToKeyboard(codeIn, take));
</script>

<form class="serial stack" onsubmit={submit}>
  <TextField
    label="Serial number"
    hint="Scan the barcode on any of its pages, or type the number."
    {error}
    bind:value={typed}
  />
  <div role="alert" class={{ 'visually-hidden': !other }}>
    {#if other}
      <Notice tone="warn" title="Intake recorded another paper at this position">
        <p>Count through the batch again, and scan the paper that you then reach.</p>
        <p>
          If <code>{other}</code> really lay here, intake’s scanner made an error, and this paper counts as missing.
        </p>
        <div class="row"><Button onclick={() => onserial(other)}>This paper really lay here</Button></div>
      </Notice>
    {/if}
  </div>
  {#if camera.scanner}
    <CameraView
      scanner={camera.scanner}
      target="the code on the paper"
      oncode={take}
      onfailure={(message) => (camera.close(), (error = message))}
    />
  {/if}
  <div class="row">
    <button class="button primary">Go on to the marks</button>
    <Button icon="camera" onclick={camera.toggle}>{camera.label}</Button>
    <Button onclick={() => onserial('')}>It cannot be read</Button>
  </div>
</form>
