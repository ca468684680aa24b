<!-- @component The verdict, and below it one part of the findings at a time. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import type { BoardQuery } from '../../verify/board-index';
  import type { Findings } from '../../verify/observation';
  import type { Check } from '../../verify/report';
  import { turnTo } from '../attention';
  import Button from '../Button.svelte';
  import FileField from '../FileField.svelte';
  import Notice from '../Notice.svelte';
  import type { StartScanner } from '../scanner';
  import Tabs from '../Tabs.svelte';
  import Board from './Board.svelte';
  import CheckGroups from './CheckGroups.svelte';
  import Counties from './Counties.svelte';
  import Checklist from './eyes/Checklist.svelte';
  import { notebookOf } from './eyes/notebook.svelte';
  import FollowBar from './FollowBar.svelte';
  import NoFingerprint from './NoFingerprint.svelte';
  import type { Observer } from './observer.svelte';
  import { requestName, type MergeRequest, type VerifyRequest } from './request';
  import Results from './Results.svelte';
  import Summary from './Summary.svelte';
  import Timeline from './Timeline.svelte';

  interface Props {
    observer: Observer;
    findings: Findings;
    request: VerifyRequest | MergeRequest;
    version: string;
    startScanner?: StartScanner;
    atTop: (work: () => unknown) => Promise<void>;
    onagain: () => void;
  }
  let { observer, findings, request, version, startScanner, atTop, onagain }: Props = $props();

  type Part = 'counties' | 'results' | 'checks' | 'eyes' | 'timeline' | 'board';

  const { report, record } = $derived(findings);
  const { election, directory } = $derived(report);
  const given = $derived('record' in request ? request : undefined);
  const board = $derived(typeof record?.board === 'object' ? record.board : undefined);
  /** A host that has forked may serve the first history again, and another look would then lose the evidence. */
  const isOpenToMore = $derived(!report.checks.some(({ id, status }) => id === 'history' && status === 'fail'));
  const canAdd = $derived(given && !given.county && isOpenToMore);

  const isWrong = $derived(
    (directory?.checks ?? report.checks).some(({ id, status }) => id.endsWith('fingerprint') && status === 'fail'),
  );

  const tabs = $derived({
    ...(directory && { counties: 'Counties' }),
    ...(!report.accusation && { results: 'Results' }),
    checks: 'Checks',
    ...(record &&
      given &&
      (given.observed || report.checks.some(({ eyes }) => eyes)) &&
      isOpenToMore && { eyes: 'Your own eyes' }),
    ...(record?.timeline.length && { timeline: 'Timeline' }),
    ...(record && { board: 'Board' }),
  } as Record<Part, string>);

  function firstPart(): Part {
    if (directory?.counties.length && directory.checks.every(({ status }) => status !== 'fail')) return 'counties';
    if (!report.ok) return 'checks';
    if (report.tally || report.totals) return 'results';
    return 'timeline' in tabs ? 'timeline' : 'checks';
  }

  let chosen = $state(untrack(firstPart));
  const part = $derived(chosen in tabs ? chosen : 'checks');
  let query: BoardQuery = $state.raw({});
  let parts: HTMLElement | undefined = $state();

  function show(next: Part): void {
    chosen = next;
    void turnTo(() => parts);
  }

  function browse(asked: BoardQuery): void {
    query = asked;
    show('board');
  }
  const onentries = $derived(board && (({ entries }: Check) => browse({ entries })));
</script>

<div class="stack">
  {#if observer.parent}
    <div class="row">
      <Button icon="back" onclick={() => atTop(() => observer.back())}>Back to all counties</Button>
    </div>
  {/if}
  {#if election && (!election.pinned || isWrong)}
    <NoFingerprint
      {isWrong}
      whose={directory || given?.county ? 'state' : 'county'}
      onfingerprint={canAdd ? (fingerprint) => atTop(() => observer.add({ fingerprint })) : undefined}
    />
  {/if}
  <Summary
    {findings}
    name={requestName(request)}
    isMerged={!given}
    madeAt={observer.madeAt}
    {version}
    {onagain}
    onfailures={() => show('checks')}
  >
    {#if Object.keys(tabs).length > 1}
      <p class="shortcuts">
        <span class="muted">Below:</span>
        {#each Object.keys(tabs) as Part[] as id (id)}
          <button class="link" type="button" aria-label="Go to {tabs[id]}" onclick={() => show(id)}>{tabs[id]}</button>
        {/each}
      </p>
    {/if}
    {#if record && given?.record.kind === 'url'}<FollowBar {observer} />{/if}
  </Summary>
</div>

<div class="stack parts" tabindex="-1" bind:this={parts}>
  {#if Object.keys(tabs).length > 1}<Tabs
      label="Parts of the findings"
      {tabs}
      bind:chosen={() => part, (next) => (chosen = next)}
    />{/if}
  <div class="sections">
    {#if part === 'counties' && directory}
      <Counties
        {directory}
        onopen={given && ((county) => atTop(() => observer.openCounty(county)))}
        onfetch={given && !given.elsewhere
          ? () => atTop(() => observer.start({ ...given, elsewhere: true }))
          : undefined}
      />
    {:else if part === 'results'}
      <Results {report} />
    {:else if part === 'checks'}
      {#if canAdd && record && report.totals}
        <div class="card">
          <FileField
            label="Add an observer’s packet"
            hint="The ZIP file of the audit’s latest round. With it, this page does the audit again."
            accept=".zip"
            bind:file={() => undefined, (packet) => packet && atTop(() => observer.add({ packet }))}
          />
        </div>
      {/if}
      <CheckGroups checks={report.checks} {onentries} oneyes={'eyes' in tabs ? () => show('eyes') : undefined} />
    {:else if part === 'eyes' && given}
      <Checklist
        {observer}
        {report}
        observed={given.observed ?? {}}
        notebook={notebookOf(election?.fingerprint ?? '')}
        {startScanner}
        {onentries}
      />
    {:else if part === 'timeline' && record && board}
      <Timeline
        timeline={record.timeline}
        stoppedAt={board.accepted < board.size ? board.accepted : undefined}
        onentries={({ kind, first }) => browse({ kind, at: first })}
      />
    {:else if board}
      <Board {board} checks={report.checks} bind:query ask={observer.page} />
    {:else}
      <Notice tone="warn" title="The board cannot be shown"><p>{record?.board}</p></Notice>
    {/if}
  </div>
</div>

<style>
  .parts {
    gap: 1.5rem;
  }
  .shortcuts {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    column-gap: 1rem;
  }
</style>
