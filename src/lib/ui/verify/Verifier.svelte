<!-- @component The whole verifier, shared by the app's page and the single file. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { turnTo } from '../attention';
  import type { StartScanner } from '../scanner';
  import TaskStatus from '../TaskStatus.svelte';
  import { Observer } from './observer.svelte';
  import ReportView from './ReportView.svelte';
  import type { MergeRequest, Verify, VerifyRequest } from './request';
  import VerifyForm from './VerifyForm.svelte';

  interface Props {
    verify: Verify;
    version: string;
    /** Without it there is no camera. */
    startScanner?: StartScanner;
    /** More to put beside the form. */
    aside?: Snippet;
  }
  let { verify, version, startScanner, aside }: Props = $props();

  const observer = new Observer((...job) => verify(...job));
  const { task } = observer;
  const { findings, request } = $derived(observer);
  let given: Partial<VerifyRequest> = $state.raw({});
  let top: HTMLElement | undefined = $state();

  export function prefill(request: Partial<VerifyRequest>): void {
    given = request;
  }

  /** For work that replaces what the page shows. */
  async function atTop(work: () => unknown): Promise<void> {
    const working = work();
    void turnTo(() => top);
    await working;
    await turnTo(() => top);
  }

  export function start(request: VerifyRequest | MergeRequest): Promise<void> {
    if ('record' in request) given = request;
    return atTop(() => observer.start(request));
  }

  function again(): void {
    if (request && 'record' in request) given = request;
    observer.close();
    task.state = { is: 'idle' };
  }
</script>

<div class="top stack" tabindex="-1" bind:this={top}>
  <h1>Verify an election record</h1>
  {#if !findings}
    <p class="lede">
      You need not take the county’s word for it. Your own device checks every signature and proof in the public record,
      and tells you what it finds.
    </p>
  {/if}
  <TaskStatus {task} name="verification" unusable={findings ? 'That could not be used' : 'Nothing was verified'} />
  <p class="visually-hidden" role="status">{findings ? 'The verification has ended. Its verdict follows.' : ''}</p>
  {#if findings && request}
    {#key observer.parent}
      <div class="sections">
        <ReportView {observer} {findings} {request} {version} {startScanner} {atTop} onagain={() => atTop(again)} />
      </div>
    {/key}
  {:else if !task.running}
    <div class="opening">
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
  .opening {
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
  @media (min-width: 56rem) {
    .opening {
      grid-template-columns: minmax(0, 1fr) 21rem;
    }
  }
</style>
