<!-- @component The envelope's sticker, for a 4 by 6 inch label. -->
<script lang="ts">
  import type { StickerPrintout } from '../../election/printouts';
  import QrCode from './QrCode.svelte';
  import RehearsalMark from './RehearsalMark.svelte';

  let { sticker }: { sticker: StickerPrintout } = $props();
</script>

<div class="sticker">
  {#if sticker.rehearsal}<RehearsalMark warning="Do not mail" />{/if}
  <div>
    <p class="label">Deliver to</p>
    {#each sticker.address as line, i (i)}<p class="address">{line}</p>{/each}
  </div>
  <div class="numbers">
    <p><span class="label">Tracking number</span><code>{sticker.tracking}</code></p>
    <p><span class="label">Voter</span><code>{sticker.voter}</code></p>
  </div>
  <div class="code"><QrCode text={sticker.code} label="Barcode of the kiosk’s digital signature" /></div>
  <p class="signature label">Voter’s signature, in ink</p>
</div>

<style>
  .sticker {
    display: flex;
    flex-direction: column;
    gap: 0.5em;
    background: #fff;
    color: #000;
    line-height: 1.25;
  }
  .label {
    display: block;
    font-size: 0.85em;
  }
  .address {
    font-size: 1.15em;
    font-weight: 700;
  }
  .numbers {
    display: flex;
    flex-wrap: wrap;
    justify-content: space-between;
    gap: 0.25em 1em;
    padding-block: 0.4em;
    border-block: 1px solid;
  }
  code {
    font-weight: 700;
  }
  .code {
    width: 19em;
    max-width: 100%;
    margin: 0 auto auto;
  }
  .signature {
    margin-top: 2.5em;
    padding-top: 0.2em;
    border-top: 1px solid;
  }
  @page sticker {
    size: 4in 6in;
    margin: 0.2in;
  }
  @media print {
    :global(.print-job) .sticker {
      page: sticker;
      min-height: 5.55in;
      font-size: 10pt;
    }
  }
</style>
