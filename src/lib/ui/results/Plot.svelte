<!-- @component The axes, legend and line styles of a plot in which one line stands out. -->
<script lang="ts" module>
  export function frameOf(measured: number): Record<'width' | 'height' | 'left' | 'right' | 'top' | 'bottom', number> {
    // A hidden element measures zero.
    const width = Math.max(measured || 640, 240);
    const height = width < 520 ? 290 : 350;
    return { width, height, left: 52, right: width - 18, top: 30, bottom: height - 48 };
  }
</script>

<script lang="ts">
  import type { ScaleLinear } from 'd3-scale';
  import type { Snippet } from 'svelte';
  import { count } from '../format';
  import type { Tone } from '../tone';

  interface Props {
    measured: number;
    tone: Tone;
    /** The plot in words. */
    label: string;
    across: { title: string; scale: ScaleLinear<number, number> };
    up: { title: string; ticks: { at: number; text: string }[] };
    /** `line` is the class that draws it: `chosen`, `other`, `limit` or `round`. */
    keys: { line: string; text: string }[];
    behind: Snippet;
    children: Snippet;
  }
  let { measured = $bindable(), tone, label, across, up, keys, behind, children }: Props = $props();
  const { width, height, left, right, bottom } = $derived(frameOf(measured));
</script>

<figure class="stack tight tone-{tone}">
  <div bind:clientWidth={measured}>
    <svg class="plot" viewBox="0 0 {width} {height}" role="img" aria-label={label}>
      {@render behind()}
      <text class="axis" x="0" y="13">{up.title}</text>
      {#each up.ticks as { at, text }, i (i)}
        <line class="grid" x1={left} x2={right} y1={at} y2={at} />
        <text x={left - 8} y={at + 4} text-anchor="end">{text}</text>
      {/each}
      {#each across.scale.ticks(width / 110).filter(Number.isInteger) as tick (tick)}
        {const at = $derived(across.scale(tick))}
        <line class="grid" x1={at} x2={at} y1={bottom} y2={bottom + 6} />
        <text x={at} y={bottom + 21} text-anchor="middle">{count(tick)}</text>
      {/each}
      <text class="axis" x={(left + right) / 2} y={height - 5} text-anchor="middle">{across.title}</text>
      {@render children()}
    </svg>
  </div>
  <figcaption class="small">
    {#each keys as { line, text } (line)}
      <span><svg aria-hidden="true"><path class={line} d="M2 6h24" /></svg>{text}</span>
    {/each}
  </figcaption>
</figure>

<style>
  .plot {
    display: block;
    width: 100%;
    overflow: visible;
    fill: var(--muted);
    font-size: 13px;
  }
  figure {
    break-inside: avoid;
  }
  figure :global {
    .axis {
      fill: var(--ink);
      font-weight: 600;
    }
    .grid {
      stroke: var(--line);
    }
    .limit {
      stroke: var(--good);
      stroke-width: 2;
      stroke-dasharray: 7 4;
    }
    .round {
      stroke: var(--ink);
      stroke-width: 1.5;
      stroke-dasharray: 2 4;
    }
    path {
      fill: none;
      stroke-linejoin: round;
    }
    .other {
      stroke: #858e9c;
      stroke-width: 1.25;
    }
    .crowd {
      stroke-width: 0.75;
    }
    .chosen {
      stroke: var(--tone);
      stroke-width: 3.5;
      stroke-linecap: round;
    }
    circle {
      fill: var(--tone);
      stroke: var(--surface);
      stroke-width: 2;
    }
  }
  figcaption {
    display: flex;
    flex-wrap: wrap;
    gap: 0.25rem 1.5rem;
  }
  figcaption span {
    display: flex;
    align-items: baseline;
    gap: 0.5rem;
    overflow-wrap: anywhere;
  }
  figcaption svg {
    flex: none;
    width: 28px;
    height: 12px;
  }
  @media (forced-colors: active) {
    figure {
      background: var(--surface);
      color: var(--ink);
      forced-color-adjust: none;
    }
  }
</style>
