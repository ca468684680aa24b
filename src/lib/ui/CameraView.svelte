<!-- @component The camera's picture, read until the component goes. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import { messageOf } from '../base/errors';
  import { closeCamera, frameOf, listCameras, openCamera, type Camera } from '../devices/camera';
  import Field from './Field.svelte';
  import type { Scanner } from './scanner';

  interface Props {
    scanner: Scanner;
    /** What to point the camera at: "the code on the sticker". */
    target: string;
    /** Told of a code once, however long it stays in view. */
    oncode: (code: string) => void;
    onfailure: (message: string) => void;
  }
  let { scanner, target, oncode, onfailure }: Props = $props();

  /** Leaves the phone time to focus, and spares its battery. */
  const PAUSE_MS = 100;

  let video: HTMLVideoElement;
  let cameras: Camera[] = $state([]);
  let chosen = $state('');
  let otherCode = $state(false);
  let stream: MediaStream | undefined;
  /** Rises whenever the camera changes or closes, which ends the reading of the one before. */
  let turn = 0;

  function close(): void {
    turn++;
    if (stream) closeCamera(stream);
  }

  async function watch(id?: string): Promise<void> {
    close();
    const mine = turn;
    try {
      const opened = await openCamera(id);
      if (mine !== turn) return closeCamera(opened);
      video.srcObject = stream = opened;
      cameras = await listCameras();
      chosen = opened.getVideoTracks()[0].getSettings().deviceId ?? '';
      for (let last = ''; mine === turn; await new Promise((resolve) => setTimeout(resolve, PAUSE_MS))) {
        const frame = frameOf(video);
        const seen = frame && (await scanner.read(frame, false));
        if (!seen || mine !== turn) continue;
        if ('otherCode' in seen) otherCode ||= seen.otherCode;
        else if (seen.code !== last) {
          otherCode = false;
          oncode((last = seen.code));
        }
      }
    } catch (error) {
      if (mine === turn) onfailure(messageOf(error));
    }
  }

  onMount(() => {
    void watch();
    return close;
  });
</script>

<video bind:this={video} autoplay muted playsinline aria-label="What the camera sees"></video>
<p role="status">
  {otherCode ? 'That is some other code. Point' : 'Point'} the camera at {target}.
</p>
{#if cameras.length > 1}
  <Field label="Camera" hint="If the picture stays blurred, hold it farther away or try another camera.">
    {#snippet children(control)}
      <select {...control} bind:value={chosen} onchange={({ currentTarget }) => watch(currentTarget.value)}>
        {#each cameras as { id, label } (id)}<option value={id}>{label}</option>{/each}
      </select>
    {/snippet}
  </Field>
{/if}

<style>
  video {
    width: 100%;
    max-height: 50vh;
    aspect-ratio: 1;
    border-radius: var(--radius);
    background: var(--ink);
    object-fit: cover;
  }
</style>
