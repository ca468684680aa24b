<!-- @component What a device has for one board, how far it has got, and the ways to get it there. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { ElectionOverview } from '../../centre/overview';
  import Button from '../Button.svelte';
  import { download } from '../download';
  import { count } from '../format';
  import Notice from '../Notice.svelte';
  import Action from './Action.svelte';
  import Line from './Line.svelte';
  import type { AnyLink } from './link.svelte';
  import { connectionOf, shortName, standingOf, titleOf } from './words';

  interface Props {
    link: AnyLink;
    election: ElectionOverview;
    /** What this device sends beside ballots. */
    others: string;
    withBallots?: boolean;
    children?: Snippet;
  }
  let { link, election, others, withBallots = false, children }: Props = $props();

  const { fingerprint, refusals } = $derived(election);
  const rows = $derived([
    ...(withBallots ? [{ name: 'Ballots', ...election.ballots }] : []),
    { name: others, ...election.others },
  ]);
  const isDue = $derived(rows.some(({ waiting, sent }) => waiting + sent > 0));
  let isSending = $state(false);

  async function send(): Promise<void> {
    isSending = true;
    await link.sync(true);
    isSending = false;
  }

  async function saveDelivery(isWhole: boolean): Promise<string> {
    const name = `delivery-${shortName(election)}-${link.status?.mark}.zip`;
    download(await link.call((jobs) => jobs.delivery(fingerprint, isWhole)), name);
    if (isWhole) return 'Saved. Take it to the county.';
    return 'Saved. Take it to the county. Its entries count as waiting until you load a record that shows them.';
  }

  const saveEvidence = async (): Promise<void> =>
    download(await link.call((jobs) => jobs.evidence(fingerprint)), `evidence-${shortName(election)}.bin`);
</script>

<div class="card stack">
  <div class="stack tight">
    <h3>{titleOf(election)}</h3>
    <p class="muted small">Fingerprint <code>{fingerprint}</code></p>
  </div>
  <Line finding={standingOf(election)} />
  <Line finding={connectionOf(election)} />
  {#if election.hasEvidence}
    <Notice tone="bad" title="The board has gone back on what it signed">
      <p>Voting can go on. Keep this device as it is, and give the evidence to the county and to an observer.</p>
      <div class="row"><Button onclick={saveEvidence}>Save the evidence</Button></div>
    </Notice>
  {/if}
  {#if election.isRolledBack}
    <Notice tone="bad" title="The board shows less than it did">
      <p>It may have lost what is listed below as on the board. Voting can go on. Call the county.</p>
    </Notice>
  {/if}
  <table>
    <thead>
      <tr>
        <th scope="col">From this device</th>
        <th scope="col" class="number">Waiting</th>
        <th scope="col" class="number">Sent, with a receipt</th>
        <th scope="col" class="number">On the board</th>
      </tr>
    </thead>
    <tbody>
      {#each rows as { name, waiting, sent, published } (name)}
        <tr>
          <th scope="row">{name}</th>
          {#each [waiting, sent, published] as figure, i (i)}<td class="number">{count(figure)}</td>{/each}
        </tr>
      {/each}
    </tbody>
  </table>
  {#if refusals.length > 0 && election.record?.centre !== 'not-enrolled'}
    <Notice tone="warn" title="The board refused {count(refusals.length)} of these for now">
      <p>{refusals[0]}</p>
      <p>They are kept and tried again. If this goes on, tell the county.</p>
    </Notice>
  {/if}
  {#if election.tooLate > 0}
    <Notice tone="warn" title="{count(election.tooLate)} from this device did not reach the board before the seal">
      <p>A spoil, a count or a sign-off is no longer taken. Tell the county.</p>
    </Notice>
  {/if}
  <Action {link}>
    {#snippet children(act)}
      <div class="row">
        {#if election.url}
          <Button onclick={send}>{isSending ? 'Sending…' : 'Send and check now'}</Button>
        {/if}
        {#if isDue}
          <Button icon="download" onclick={() => act('Packing the file', () => saveDelivery(false))}>
            Save a delivery file
          </Button>
        {/if}
      </div>
      <details open={election.isRolledBack}>
        <summary>If the county asks for everything again</summary>
        <div class="row">
          <Button icon="download" onclick={() => act('Packing the file', () => saveDelivery(true))}>
            Save all that this device has made
          </Button>
        </div>
      </details>
    {/snippet}
  </Action>
  {@render children?.()}
</div>

<style>
  table {
    max-width: 46rem;
  }
  @media (max-width: 30rem) {
    th,
    td {
      padding-inline: 0.25rem;
    }
  }
</style>
