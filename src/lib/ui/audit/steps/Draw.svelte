<script lang="ts">
  import { wholeNumber } from '../../../audit-room/typed';
  import type { FrozenView } from '../../../audit-room/view';
  import Confirm from '../../admin/Confirm.svelte';
  import { turnToFirstError } from '../../attention';
  import { count, plural } from '../../format';
  import type { AuditBoard } from '../board.svelte';
  import Choice from '../Choice.svelte';
  import RedoDraw from '../RedoDraw.svelte';
  import Table from '../Table.svelte';
  import TextField from '../TextField.svelte';

  let { board, frozen }: { board: AuditBoard; frozen: FrozenView } = $props();
  const { summary, next, underWay } = $derived(frozen);

  const open = $derived(
    (next ?? [])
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
  let byHand: number[] = $state.raw([]);

  async function draw(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const sizes = (next ?? []).map(({ drawn, proposed }, i) =>
      typed[i]?.trim() ? drawn + (wholeNumber(typed[i]) ?? NaN) : proposed,
    );
    const wrong = open.filter(
      ({ i, drawn, proposed, most }) => !(sizes[i] === proposed || (sizes[i] > drawn && sizes[i] <= most)),
    );
    errors = Object.fromEntries(
      wrong.map(({ i, drawn, most }) => [i, `Type a number from 1 to ${count(most - drawn)}.`]),
    );
    if (wrong.length > 0) return turnToFirstError(event.currentTarget as HTMLElement);
    await board.finish('Drawing the sample', (jobs) => jobs.draw(sizes), `Round ${summary.rounds + 1} is drawn.`);
  }

  const stop = (): Promise<boolean> =>
    board.finish(
      'Posting to the board',
      (jobs) => jobs.sendToHandCount(byHand),
      `Sent to a hand count: ${plural(byHand.length, 'contest')}.`,
    );
</script>

{#if next}
  <p>
    These sizes allow for the missing mail and for what the audit has found so far. {board.byBatch
      ? 'A batch that is drawn twice is counted once.'
      : 'A ballot that is drawn for several contests is fetched once.'}
  </p>
  <form class="stack" onsubmit={draw}>
    <div class="card stack">
      <Table
        things="contests"
        headings={['Contest', 'Drawn so far', 'To draw now']}
        rows={open.map(({ name, drawn, proposed, most, batches }) => [
          name,
          drawn,
          proposed <= drawn ? 'Hand count' : batches && proposed >= most ? 'Every batch' : proposed - drawn,
        ])}
      />
    </div>
    <details open={Object.keys(errors).length > 0 || undefined}>
      <summary>Draw more or fewer</summary>
      <div class="stack">
        <p>The risk limit holds at any size. A larger sample makes another round less likely.</p>
        {#each open as { i, name } (i)}
          <TextField
            numeric
            label="To draw for {name}"
            error={errors[i]}
            bind:value={() => typed[i] ?? '', (text) => (typed[i] = text)}
          />
        {/each}
      </div>
    </details>
    <div class="row"><button class="button primary">Draw round {summary.rounds + 1}</button></div>
  </form>
  <details>
    <summary>Count by hand instead</summary>
    <div class="stack">
      <fieldset>
        <legend>A full hand count may be less work than a large sample. Which contests?</legend>
        {#each open as { contest, name } (contest)}
          <Choice
            text={name}
            checked={byHand.includes(contest)}
            onchange={(isOn) => (byHand = isOn ? [...byHand, contest] : byHand.filter((other) => other !== contest))}
          />
        {/each}
      </fieldset>
      {#if byHand.length > 0}
        <Confirm
          label="Send these to a hand count"
          warning="No sample can confirm these contests afterwards."
          onconfirm={stop}
        />
      {/if}
    </div>
  </details>
{:else}
  <p>{underWay ? `Round ${underWay.round + 1} is drawn.` : 'No further round is needed.'}</p>
  <RedoDraw {board} {frozen} />
{/if}
