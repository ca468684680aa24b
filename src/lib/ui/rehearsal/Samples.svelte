<script lang="ts">
  import type { BallotPrintout, StickerPrintout } from '../../election/printouts';
  import Button from '../Button.svelte';
  import Icon from '../Icon.svelte';
  import PaperBallot from '../papers/PaperBallot.svelte';
  import Sticker from '../papers/Sticker.svelte';
  import { print } from '../print';

  interface Props {
    ballot: BallotPrintout;
    sticker: StickerPrintout;
    /** Opens the voter's page on this sticker. */
    oncheck?: () => void;
  }
  let { ballot, sticker, oncheck }: Props = $props();
</script>

<div class="samples">
  <div class="sample">
    <div class="stack tight">
      <h3>The ballot goes inside the envelope</h3>
      <p class="muted small">
        It shows the choices{ballot.serial ? ' and a random serial number' : ''}. Nothing on it names the voter.
      </p>
    </div>
    <div class="sheet"><PaperBallot {ballot} /></div>
    <div class="row">
      <Button icon="print" onclick={() => print(PaperBallot, { ballot })}>Print the ballot (Letter or A4)</Button>
    </div>
  </div>
  <div class="sample">
    <div class="stack tight">
      <h3>The sticker goes outside</h3>
      <p class="muted small">It names the voter, and holds no votes.</p>
    </div>
    <div class="sheet label"><Sticker {sticker} /></div>
    <div class="row">
      <Button icon="print" onclick={() => print(Sticker, { sticker })}>Print the sticker (4 × 6 in)</Button>
      {#if oncheck}
        <Button onclick={oncheck}>Check it as a voter would<Icon name="arrow" /></Button>
      {/if}
    </div>
  </div>
</div>

<style>
  .samples,
  .sample {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 1rem;
  }
  .sample {
    grid-template-rows: auto 1fr auto;
  }
  .samples {
    gap: 2rem;
  }
  .sheet {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    padding: clamp(0.75rem, 3vw, 2rem);
    border: 1px solid var(--line);
    background: #fff;
    box-shadow: var(--shadow);
    font-size: var(--fine);
  }
  .label {
    align-self: start;
    max-width: 24rem;
    padding: 1.25rem;
    border-radius: 0.75rem;
  }
  @media (min-width: 56rem) {
    .samples {
      grid-template-columns: minmax(0, 1fr) 24rem;
    }
  }
</style>
