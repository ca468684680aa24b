<!-- @component The audit board's seat: one paper or batch at a time, and never its record. -->
<script lang="ts">
  import { untrack, type Snippet } from 'svelte';
  import { isConfirmed } from '../../../audit-room/entries';
  import type { RoundView, Wanted } from '../../../audit-room/view';
  import { capitalised } from '../../../base/words';
  import Button from '../../Button.svelte';
  import { listOf } from '../../format';
  import Field from '../../Field.svelte';
  import Notice from '../../Notice.svelte';
  import type { Bench } from '../bench';
  import Members from '../Members.svelte';
  import { shelfOf } from '../words';

  interface Props {
    board: Bench;
    round: RoundView;
    /** The form for one paper or batch. */
    form: Snippet<[{ paper: Wanted; title: string; onleave: () => unknown }]>;
  }
  let { board, round, form }: Props = $props();
  const { papers } = $derived(round);
  const { members } = $derived(board.notes);

  /** The next paper that is not confirmed, going round to those skipped; −1 if there is none. */
  function firstOpen(from: number): number {
    const isOpen = (paper: Wanted): boolean => !isConfirmed(board.entryOf(paper));
    const onward = papers.findIndex((paper, i) => i >= from && isOpen(paper));
    return onward < 0 ? papers.findIndex(isOpen) : onward;
  }

  const memory = $derived(`audit paper ${board.fingerprint} ${round.round}`);
  let at = $state(untrack(() => firstOpen(Number(sessionStorage.getItem(memory)))));
  let picked = $state(0);
  let isNaming = $state(false);

  function turn(to: number): void {
    at = to;
    sessionStorage.setItem(memory, String(to));
    board.success = '';
  }

  async function onward(): Promise<void> {
    turn(firstOpen(at + 1));
    if (at < 0)
      await board.finish('Saving', () => Promise.resolve(), `Every ${board.unit.one} of this round is entered.`);
  }

  const STATUSES = { read: 'entered', 'not-found': 'not found', draft: 'begun', none: 'to do' };
</script>

{#if papers.length === 0}
  <p>This round has no {board.unit.one} to enter.</p>
{:else if members.length === 0 || isNaming}
  <Members {board} ondone={() => (isNaming = false)} />
{:else}
  <progress aria-label="{capitalised(board.unit.many)} entered" value={board.entered} max={papers.length}></progress>
  {#if papers[at]}
    {const title = $derived(`${capitalised(board.unit.one)} ${at + 1} of ${papers.length}`)}
    {#key at}{@render form({ paper: papers[at], title, onleave: onward })}{/key}
  {:else}
    <Notice tone="good" title="Every {board.unit.one} of this round is entered" />
  {/if}
  <details>
    <summary>Go to another {board.unit.one}, or change the members</summary>
    <div class="stack">
      <Field label={capitalised(board.unit.one)} hint="An entry can be changed until the round is signed off.">
        {#snippet children(control)}
          <select {...control} bind:value={picked}>
            {#each papers as paper, i (i)}
              <option value={i}>
                {i + 1}. {shelfOf(paper)}{board.byBatch ? '' : ` · ${paper.position.index}`}: {STATUSES[
                  board.entryOf(paper)?.status ?? 'none'
                ]}
              </option>
            {/each}
          </select>
        {/snippet}
      </Field>
      <div class="row"><Button onclick={() => turn(picked)}>Go to that {board.unit.one}</Button></div>
      <p>Sitting now: {listOf(members, 6)}.</p>
      <div class="row"><Button onclick={() => (isNaming = true)}>Change the members</Button></div>
    </div>
  </details>
{/if}
