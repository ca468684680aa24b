<script lang="ts">
  import type { BallotStanding } from '../../verify/ballot-words';
  import type { BoardRow } from '../../verify/board-index';
  import type { Check } from '../../verify/report';
  import Badge from '../Badge.svelte';
  import type { Tone } from '../tone';

  interface Props {
    row: BoardRow;
    /** The failed checks that name this entry. */
    failures: Check[];
    open: boolean;
  }
  let { row, failures, open }: Props = $props();

  const STANDINGS: Record<BoardRow['standing'], { tone: Tone; text: string; meaning: string } | null> = {
    accepted: null,
    refused: {
      tone: 'bad',
      text: 'Refused',
      meaning: 'The checking stopped at this entry, which may not be what it claims.',
    },
    unchecked: {
      tone: 'neutral',
      text: 'Not checked',
      meaning: 'A failure stopped the checking, so this is only what the entry claims.',
    },
    damaged: {
      tone: 'bad',
      text: 'Damaged',
      meaning: 'This copy does not match the log’s hashes here, so it may say anything.',
    },
  };
  const TONES: Partial<Record<BallotStanding['status'], Tone>> = {
    ...{ counted: 'good', provisional: 'info', admitted: 'warn' },
    ...{ invalid: 'bad', shared: 'bad' },
  };
  const standing = $derived(STANDINGS[row.standing]);
  const isBad = $derived(failures.length > 0 || standing?.tone === 'bad');
</script>

<details class={{ bad: isBad }} {open}>
  <summary>
    <span class="index">Entry {row.index}</span>
    <span class="text">{row.text}</span>
    <span class="badges">
      {#if standing}<Badge tone={standing.tone} text={standing.text} />{/if}
      {#if row.ballot}<Badge tone={TONES[row.ballot.status] ?? 'neutral'} text={row.ballot.label} />{/if}
      {#if failures.length > 0 && !standing}<Badge tone="bad" text="In a failure" />{/if}
    </span>
  </summary>
  <div class="body stack tight small">
    {#if standing}<p>{standing.meaning}</p>{/if}
    {#if row.ballot}<p>{row.ballot.meaning}</p>{/if}
    {#each failures as { title, detail }, i (i)}<p><strong>The check “{title}” failed.</strong> {detail}</p>{/each}
    <dl class="facts">
      <dt>Kind</dt>
      <dd>{row.kind}</dd>
      {#each row.hashes as [name, value] (name)}
        <dt>{name}</dt>
        <dd><code>{value}</code></dd>
      {/each}
      {#each row.fields as [name, value] (name)}
        <dt>Field <code>{name}</code></dt>
        <dd><code>{value}</code></dd>
      {/each}
    </dl>
  </div>
</details>

<style>
  details {
    padding-inline: var(--inset);
  }
  .bad {
    box-shadow: inset 4px 0 var(--bad);
  }
  summary {
    display: grid;
    grid-template-columns: 8.5rem minmax(0, 1fr) auto;
    align-items: baseline;
    gap: 0.125rem 1rem;
  }
  .index {
    font-variant-numeric: tabular-nums;
  }
  .index::before {
    content: '▸ ' / '';
  }
  [open] .index::before {
    content: '▾ ' / '';
  }
  .text {
    color: var(--ink);
    font-weight: 400;
  }
  .badges {
    display: flex;
    flex-wrap: wrap;
    justify-content: end;
    gap: 0.25rem;
  }
  .body {
    padding: 0 0 1rem 9.5rem;
  }
  @media (max-width: 44rem) {
    summary {
      grid-template-columns: auto minmax(0, 1fr);
    }
    .text {
      grid-area: 2 / 1 / 3 / 3;
    }
    .body {
      padding-left: 0;
    }
  }
</style>
