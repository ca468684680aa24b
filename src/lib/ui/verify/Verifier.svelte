<!-- @component The whole verifier, shared by the app's page and the single file. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Report } from '../../verify/report';
  import { turnTo } from '../attention';
  import { Task } from '../task.svelte';
  import TaskStatus from '../TaskStatus.svelte';
  import ReportView from './ReportView.svelte';
  import { recordName, type Verify, type VerifyRequest } from './request';
  import VerifyForm from './VerifyForm.svelte';

  interface Props {
    verify: Verify;
    /** More to put beside the form. */
    aside?: Snippet;
  }
  let { verify, aside }: Props = $props();

  const task = new Task();
  let given: Partial<VerifyRequest> = $state.raw({});
  let report: Report | undefined = $state.raw();
  let top: HTMLElement | undefined = $state();

  export function prefill(request: Partial<VerifyRequest>): void {
    given = request;
  }

  export async function start(request: VerifyRequest): Promise<void> {
    given = request;
    report = undefined;
    void turnTo(() => top);
    report = await task.run((signal, onProgress) => verify(request, signal, onProgress));
    await turnTo(() => top);
  }

  function again(): void {
    report = undefined;
    void turnTo(() => top);
  }
</script>

<div class="top stack" tabindex="-1" bind:this={top}>
  <h1>Verify an election record</h1>
  {#if !report}
    <p class="lede">
      You need not take the county’s word for it. Your own device checks every signature and proof in the public record,
      and tells you what it finds.
    </p>
  {/if}
  <TaskStatus {task} name="verification" unusable="Nothing was verified" />
  <p class="visually-hidden" role="status">{report ? 'The verification has ended. Its verdict follows.' : ''}</p>
  {#if report && given.record}
    <div class="sections"><ReportView {report} name={recordName(given.record)} onagain={again} /></div>
  {:else if !task.running}
    <div class="columns">
      <VerifyForm {given} onstart={start} />
      <div class="aside stack">
        <div class="stack tight">
          <h2>What this can show</h2>
          <ul class="stack tight small">
            <li>Nothing in the record was changed after it was signed.</li>
            <li>Each counted ballot is valid, and comes from a different voter on the roll.</li>
            <li>The decrypted tally counts each of those ballots once.</li>
            <li>The shuffles lost, added and changed nothing.</li>
          </ul>
        </div>
        <div class="stack tight">
          <h2>What it cannot</h2>
          <p class="small">
            It cannot see the papers. Whether the kiosks recorded what voters chose is for the audit to show, in front
            of observers.
          </p>
        </div>
        {@render aside?.()}
      </div>
    </div>
  {/if}
</div>

<style>
  .top {
    scroll-margin-top: 8rem;
  }
  .columns {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    align-items: start;
    gap: 2rem 3rem;
    margin-top: 0.75rem;
  }
  .aside {
    gap: 1.75rem;
  }
  .aside :global(h2) {
    font-size: 1.125rem;
  }
  ul {
    padding-left: 1.25rem;
  }
  @media (min-width: 56rem) {
    .columns {
      grid-template-columns: minmax(0, 1fr) 21rem;
    }
  }
</style>
