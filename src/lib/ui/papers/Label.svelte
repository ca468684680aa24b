<!-- @component The sticker's 4 by 6 inches. The address takes the room that the rest leaves. -->
<script lang="ts">
  import type { StickerPrintout } from '../../election/printouts';
  import { trackingLabel } from '../../election/tracking';
  import Code128 from './Code128.svelte';
  import './papers.css';
  import QrCode from './QrCode.svelte';
  import RehearsalMark from './RehearsalMark.svelte';
  import { joined, phrase, type Phrase } from './words';

  let { sticker, addressScale = 1 }: { sticker: StickerPrintout; addressScale?: number } = $props();

  // English comes first here, for those who carry the mail.
  const words = (key: Phrase): ReturnType<typeof phrase> => phrase(sticker.language, key).reverse();
  const tracking = $derived(trackingLabel(sticker.tracking));
  const election = $derived([sticker.title, sticker.jurisdiction].filter(Boolean).join(' · '));
</script>

{#snippet lines(key: Phrase)}
  {#each words(key) as { text, language } (language)}<span class="line" lang={language}>{text}</span>{/each}
{/snippet}

<div class="paper sticker" lang="en">
  {#if sticker.rehearsal}<RehearsalMark warning={joined(words('doNotMail'))} />{/if}
  <div class="head">
    <p class="mail">{@render lines('electionMail')}</p>
    {#if election}<p class="election" dir="auto">{election}</p>{/if}
  </div>
  <p>{joined(words('deliverTo'))}:</p>
  <div class="room">
    <div class="address" {@attach (element) => void (element.style.fontSize = `${addressScale}em`)}>
      {#each sticker.address as line, i (i)}<p>{line}</p>{/each}
    </div>
  </div>
  {#if sticker.tracking}
    <div class="tracking">
      <p>{joined(words('tracking'))}</p>
      <div class="bars">
        <Code128 fields={tracking.fields} gs1={tracking.gs1} label="Barcode of the tracking number" />
      </div>
      <p class="large"><code>{tracking.text}</code></p>
    </div>
  {/if}
  <div class="voter">
    <div class="beside">
      <div>
        <p>{@render lines('voter')}</p>
        <p class={{ large: sticker.voter.length <= 24 }}><code>{sticker.voter}</code></p>
      </div>
      <p><strong>{@render lines('enclosed')}</strong></p>
      <p>{@render lines('keepClear')}</p>
    </div>
    <QrCode text={sticker.code} label="Barcode of the kiosk’s digital signature" />
  </div>
  <div class="signing">
    <p class="signature">{@render lines('signature')}</p>
    <p>{@render lines('date')}</p>
  </div>
</div>

<style>
  .sticker {
    display: flex;
    flex-direction: column;
    line-height: 1.15;
  }
  :global(:is(.print-job, .measuring)) .sticker {
    width: 4in;
    /* A hair under, lest rounding start a second label. */
    height: 5.98in;
    padding: 0.14in;
    font-size: 8.5pt;
  }
  .line {
    display: block;
  }
  .head {
    margin-bottom: 0.3em;
    padding-block: 0.2em;
    border-bottom: 0.2em solid;
    text-align: center;
  }
  .mail {
    font-weight: 700;
    text-transform: uppercase;
  }
  .mail > :first-child {
    font-size: 1.75em;
  }
  .election {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .room {
    flex: 1 1 auto;
    align-content: center;
    min-height: 0;
    margin-bottom: 0.15em;
    font-size: 1.6em;
    font-weight: 700;
  }
  .tracking,
  .voter {
    border-top: 0.2em solid;
  }
  .tracking {
    padding-block: 0.2em;
    text-align: center;
  }
  .bars {
    height: 4.25em;
    margin-block: 0.2em;
  }
  .large {
    font-size: 1.4em;
  }
  .voter {
    display: grid;
    grid-template-columns: minmax(0, 1fr) min(17.5em, 60%);
  }
  .beside {
    display: grid;
    align-content: center;
    gap: 0.8em;
  }
  .signing {
    display: grid;
    grid-template-columns: 5fr 2fr;
    gap: 1em;
    margin-top: 3.75em;
    font-weight: 700;
  }
  .signing p {
    position: relative;
    padding-top: 0.2em;
    border-top: 0.15em solid;
  }
  .signature::before {
    position: absolute;
    bottom: 100%;
    font-size: 2em;
    content: 'X' / '';
  }
  :global(.measuring) .address {
    padding-right: 2px;
  }
</style>
