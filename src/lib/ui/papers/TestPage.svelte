<!-- @component The readiness check's page: a code to type back, and a line to measure. -->
<script lang="ts">
  import type { StickerSize } from '../../election/printouts';
  import './papers.css';
  import RehearsalMark from './RehearsalMark.svelte';

  let {
    code,
    size = 'letter',
    rehearsal = false,
  }: { code: string; size?: StickerSize; rehearsal?: boolean } = $props();

  const NAMES = { letter: 'Letter paper', a4: 'A4 paper', label: 'a 4 × 6 inch label' };
  const centimetres = $derived(size === 'label' ? 8 : 15);
  const ticks = $derived(Array.from({ length: centimetres + 1 }, (_, i) => `M${10 * i} 0v${i % centimetres ? 3 : 6}`));
</script>

<div class="on-{size}">
  <div class={['paper', size === 'label' ? 'label' : 'full-sheet']} lang="en">
    <div class="frame">
      {#if rehearsal}<RehearsalMark warning="Test page" />{/if}
      <p class="name">Printer test</p>
      <p>This is not a ballot. It is meant for {NAMES[size]}.</p>
      <p><strong>1. Type this code on the kiosk.</strong></p>
      <p class="code"><code>{code}</code></p>
      <p><strong>2. Measure this line.</strong></p>
      <svg width="{10 * centimetres}mm" height="6mm" viewBox="0 0 {10 * centimetres} 6" aria-hidden="true">
        <path d="M0 0h{10 * centimetres}{ticks.join('')}" fill="none" stroke="#000" stroke-width="0.3" />
      </svg>
      <p>
        It should be {centimetres} cm ({(centimetres / 2.54).toFixed(1)} inches) long. If it is not, set the printer to 100%
        or “actual size”.
      </p>
      <p><strong>3. Look at the frame.</strong></p>
      <p>All four sides should show, and the print should be dark and even.</p>
    </div>
  </div>
</div>

<style>
  .label {
    width: 4in;
    height: 5.98in;
    padding: 0.14in;
    font-size: 11pt;
  }
  .frame {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    align-content: start;
    gap: 0.8em;
    height: 100%;
    padding: 1em;
    border: 2px solid;
  }
  .name {
    font-size: 1.6em;
    font-weight: 700;
  }
  .code {
    font-size: 3em;
    letter-spacing: 0.08em;
    text-align: center;
  }
  svg {
    justify-self: center;
    overflow: visible;
  }
</style>
