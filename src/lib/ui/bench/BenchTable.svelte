<script lang="ts">
  import type { BenchResult } from '../../rehearsal/bench';
  import { BENCH_STEPS } from '../../rehearsal/bench-steps';
  import { count, plural, rounded } from '../format';
  import Section from '../Section.svelte';

  let { result }: { result: BenchResult } = $props();

  const steps = Object.keys(BENCH_STEPS) as (keyof BenchResult['ms'])[];
</script>

<Section
  title="Results on this device"
  intro="Measured on {plural(result.ballots, 'ballot')}, on one processor core. Rehearsing and verifying use several."
>
  <div class="card">
    <table>
      <thead>
        <tr>
          <th scope="col">Work</th>
          <th scope="col" class="number">For each ballot</th>
          <th scope="col" class="number">Ballots a second</th>
        </tr>
      </thead>
      <tbody>
        {#each steps as step (step)}
          <tr>
            <th scope="row">{BENCH_STEPS[step]}</th>
            <td class="number"><strong>{rounded(result.ms[step])}</strong> ms</td>
            <td class="number">{count(1000 / result.ms[step])}</td>
          </tr>
        {/each}
      </tbody>
    </table>
  </div>
  <div class="card">
    <table>
      <thead>
        <tr><th scope="col">One voter at a kiosk</th><th scope="col" class="number">Wait</th></tr>
      </thead>
      <tbody>
        <tr>
          <th scope="row">The first ballot after the page opens</th>
          <td class="number"><strong>{rounded(result.kiosk.coldMs)}</strong> ms</td>
        </tr>
        <tr>
          <th scope="row">Each ballot after that</th>
          <td class="number"><strong>{rounded(result.kiosk.warmMs)}</strong> ms</td>
        </tr>
      </tbody>
    </table>
  </div>
  <p class="muted small">A millisecond (ms) is a thousandth of a second. Back end: <code>{result.backend}</code></p>
</Section>

<style>
  .card {
    padding-bottom: 0.75rem;
  }
</style>
