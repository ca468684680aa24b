<!-- @component The next round's sizes. Those that a state has asked for cannot be changed. -->
<script lang="ts">
  import { wholeNumber } from '../../audit-room/typed';
  import type { AuditSummary } from '../../protocol/audit-summary';
  import { turnToFirstError } from '../attention';
  import { count } from '../format';
  import Table from '../Table.svelte';
  import TextField from '../TextField.svelte';

  interface Props {
    summary: AuditSummary;
    next: { drawn: number; proposed: number }[];
    ondraw: (sizes: number[]) => unknown;
  }
  let { summary, next, ondraw }: Props = $props();

  const open = $derived(
    next
      .map((size, i) => ({
        ...summary.contests[i],
        ...size,
        i,
        most: summary.contests[i].batches?.all ?? summary.contests[i].cards,
      }))
      .filter(({ outcome }) => outcome === 'open'),
  );
  const typed: Record<number, string> = $state({});
  let errors: Record<number, string> = $state.raw({});
  const own = $derived(open.filter(({ statewide }) => !statewide));

  async function draw(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const sizes = next.map(({ drawn, proposed }, i) =>
      typed[i]?.trim() ? drawn + (wholeNumber(typed[i]) ?? NaN) : proposed,
    );
    const wrong = open.filter(
      ({ i, drawn, proposed, most }) => !(sizes[i] === proposed || (sizes[i] > drawn && sizes[i] <= most)),
    );
    errors = Object.fromEntries(
      wrong.map(({ i, drawn, most }) => [i, `Type a number from 1 to ${count(most - drawn)}.`]),
    );
    if (wrong.length > 0) return turnToFirstError(event.currentTarget as HTMLElement);
    await ondraw(sizes);
  }
</script>

<form class="stack" onsubmit={draw}>
  <div class="card stack">
    <Table
      things="contests"
      headings={['Contest', 'Drawn so far', 'To draw now']}
      rows={open.map(({ name, drawn, proposed, most, batches, statewide }) => [
        statewide ? `${name} (for the state)` : name,
        drawn,
        proposed <= drawn && !statewide ? 'Hand count' : batches && proposed >= most ? 'Every batch' : proposed - drawn,
      ])}
    />
  </div>
  {#if own.length > 0}<details open={Object.keys(errors).length > 0 || undefined}>
      <summary>Draw more or fewer</summary>
      <div class="stack">
        <p>The risk limit holds at any size. A larger sample makes another round less likely.</p>
        {#each own as { i, name } (i)}
          <TextField
            numeric
            label="To draw for {name}"
            error={errors[i]}
            bind:value={() => typed[i] ?? '', (text) => (typed[i] = text)}
          />
        {/each}
      </div>
    </details>{/if}
  <div class="row"><button class="button primary">Draw round {summary.rounds + 1}</button></div>
</form>
