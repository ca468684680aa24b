<!-- @component One election's count by style. The board's figures show only once it is posted, so that it stays independent. -->
<script lang="ts">
  import { sum } from '../../base/lists';
  import { counted, listed } from '../../base/words';
  import type { PollElection } from '../../centre/poll-status';
  import Action from '../centre/Action.svelte';
  import Line from '../centre/Line.svelte';
  import { titleOf, type Finding } from '../centre/words';
  import Confirm from '../Confirm.svelte';
  import TextField from '../TextField.svelte';
  import type { PollLink } from './jobs';

  let { link, election }: { link: PollLink; election: PollElection } = $props();

  const FEW_STYLES = 8;
  const { fingerprint, styles, posted, awaited, others } = $derived(election);
  let sought = $state('');
  const total = (figure: 'own' | 'centre' | 'board'): number => sum(styles.map((style) => style[figure]));
  const shown = $derived(
    styles.filter(({ id, centre, board }) => {
      const isSought = sought.trim() !== '' && id.toLowerCase().includes(sought.trim().toLowerCase());
      return styles.length <= FEW_STYLES || isSought || centre > 0 || (posted && board > 0);
    }),
  );
  const isShared = $derived(total('centre') !== total('own') || awaited.pollWorkers > 0);

  const verdict: Finding = $derived.by(() => {
    const waits = [
      ...(awaited.kiosks > 0 ? [counted(awaited.kiosks, 'kiosk')] : []),
      ...(awaited.pollWorkers > 0 ? [counted(awaited.pollWorkers, 'other poll worker')] : []),
    ];
    if (waits.length > 0)
      return { tone: 'info', text: `The board is still waiting for ${listed(waits)}, so these figures may change.` };
    if (styles.some(({ centre, board }) => board > centre)) {
      return {
        tone: 'bad',
        text: 'The board has more ballots than voters were counted. That stops the county’s count, so call it now.',
      };
    }
    if (styles.some(({ centre, board }) => board < centre)) {
      return {
        tone: 'warn',
        text: 'The board has fewer ballots than voters were counted. The audit will take the rest for lost. Tell the county.',
      };
    }
    return { tone: 'good', text: 'The count and the board agree.' };
  });

  async function post(): Promise<undefined> {
    await link.call((jobs) => jobs.postCount(fingerprint));
    void link.sync();
  }
</script>

<div class="card stack">
  <h3>{titleOf(election)}</h3>
  {#if styles.length > FEW_STYLES && !posted}
    <TextField label="Find a ballot style" hint="The kiosk’s last screen shows it." bind:value={sought} />
  {/if}
  <Action {link}>
    {#snippet children(act)}
      {const step = (style: number, by: 1 | -1): Promise<boolean> =>
        act('Counting', () => link.call((jobs) => jobs.countByHand(fingerprint, style, by)).then(() => undefined))}
      <table>
        <thead>
          <tr>
            <th scope="col">Style</th>
            {#if posted}
              <th scope="col" class="number">Your count</th>
              {#if isShared}<th scope="col" class="number">All poll workers</th>{/if}
              <th scope="col" class="number">On the board</th>
            {:else}
              <th scope="col" class="number">Scanned</th>
              <th scope="col" class="number">By hand</th>
            {/if}
          </tr>
        </thead>
        <tbody>
          {#each shown as { style, id, scanned, byHand, own, centre, board } (style)}
            <tr>
              <th scope="row">{id}</th>
              {#if posted}
                <td class="number">{own}</td>
                {#if isShared}<td class="number">{centre}</td>{/if}
                <td class="number">{board}</td>
              {:else}
                <td class="number">{scanned}</td>
                <td class="number">
                  <span class="stepper">
                    <button
                      class="button"
                      type="button"
                      aria-label="One fewer in {id}"
                      disabled={byHand === 0}
                      onclick={() => step(style, -1)}
                    >
                      −
                    </button>
                    <output aria-label="By hand in {id}">{byHand}</output>
                    <button class="button" type="button" aria-label="One more in {id}" onclick={() => step(style, 1)}>
                      +
                    </button>
                  </span>
                </td>
              {/if}
            </tr>
          {/each}
        </tbody>
      </table>
      <p><strong>You {posted ? 'posted' : 'have counted'} {counted(total('own'), 'completed vote')}.</strong></p>
      {#if posted}
        {#if others.waiting > 0}
          <Line
            finding={{ tone: 'warn', text: 'This device has entries that the board has not received. See Send.' }}
          />
        {/if}
        <Line finding={verdict} />
      {:else}
        <Confirm
          label="Post the count"
          warning="Do this once, after the last voter of the last day. You then see it beside the board’s."
          primary
          onconfirm={() => act('Signing the count', post).then(() => true)}
        />
      {/if}
    {/snippet}
  </Action>
</div>

<style>
  table {
    max-width: 40rem;
    overflow-wrap: anywhere;
  }
  tbody th,
  td {
    vertical-align: middle;
  }
  .stepper {
    display: inline-flex;
    align-items: center;
    gap: 0.25rem;
  }
  .stepper .button {
    min-width: var(--target);
    padding: 0;
    font-size: 1.25rem;
  }
  output {
    min-width: 1.75rem;
    text-align: center;
  }
</style>
