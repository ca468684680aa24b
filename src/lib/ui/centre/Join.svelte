<!-- @component How a device joins a centre: it shows its code, and takes the set-up that comes back. -->
<script lang="ts">
  import type { Overview } from '../../centre/overview';
  import type { StartScanner } from '../scanner';
  import CodeInput from './CodeInput.svelte';
  import type { AnyLink } from './link.svelte';
  import LoadFile from './LoadFile.svelte';
  import SaveCode from './SaveCode.svelte';
  import ShowCode from './ShowCode.svelte';

  let { link, status, startScanner }: { link: AnyLink; status: Overview; startScanner: StartScanner } = $props();

  async function take(code: string): Promise<void> {
    await link.call((jobs) => jobs.takeKit(code));
    void link.sync();
  }
</script>

<div class="columns wide">
  <div class="card stack">
    <h3>1. Show this to the lead poll worker’s device</h3>
    <ShowCode code={status.code} label="This device’s code" />
    <p>That device must then show the mark <code><strong>{status.mark}</strong></code>.</p>
    <SaveCode code={status.code} name="device-{status.mark}" />
  </div>
  <div class="card stack">
    <h3>2. Take the set-up from that device</h3>
    <p>The file works with no network. After the code, this device must reach the boards, or load their records.</p>
    <LoadFile {link} label="Load the set-up file" />
    <CodeInput target="the set-up code on the lead device" {startScanner} oncode={take} />
  </div>
</div>
