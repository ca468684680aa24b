<!-- @component Before the join: what it will do, to how many cards, and at what cost. -->
<script lang="ts">
  import type { JoinOffer } from '../../audit-room/join';
  import { messageOf } from '../../base/errors';
  import { counted } from '../../base/words';
  import type { Batching } from '../../protocol/batch-join';
  import Confirm from '../Confirm.svelte';
  import { count, fileSize, listOf, plural } from '../format';
  import Notice from '../Notice.svelte';
  import type { AuditBoard } from './board.svelte';
  import BoxChoice from './BoxChoice.svelte';
  import Withhold from './Withhold.svelte';

  let { board, basis }: { board: AuditBoard; basis: string } = $props();

  const when = $derived(board.notes.boxes ?? (board.room?.arrived ? 'on-arrival' : 'beforehand'));
  const offerFor = (files: string, batching: Batching): Promise<JoinOffer> =>
    board.ask((jobs) => jobs.offerJoin(files, batching));
  const offering = $derived(offerFor(basis, { when }));

  function duration(seconds: number): string {
    if (seconds < 60) return 'Under a minute';
    return `About ${seconds < 7200 ? plural(seconds / 60, 'minute') : plural(seconds / 3600, 'hour')}`;
  }

  const join = (): Promise<boolean> =>
    board.finish('Joining the ballots', (jobs) => jobs.join(basis, { when }), 'The ballots are joined.', 'join');
</script>

{#if board.byBatch && !board.definition?.ballotBox}<BoxChoice {board} {when} />{/if}
{#await offering}
  <p role="status">Choosing the cards…</p>
{:then { remote, pools, fillers, batches, vault, bytes, seconds, whole }}
  {#if fillers + vault === 0}
    <p>
      No local card can hide the {plural(remote, 'remote ballot')}, so <strong>their own total will be public.</strong> The
      join says so on the board, and the count waits for it.
    </p>
  {:else}
    <p>
      A total of the {plural(remote, 'remote ballot')} alone could show how those people voted. So this computer encrypts
      <strong>{plural(fillers + vault, 'local card')}</strong> and posts them beside the remote ones, and the guardians decrypt
      only sums of both.
    </p>
  {/if}
  {#if fillers > 0 && board.byBatch}
    <p>
      You will then move {board.units(batches)} from your shelves, by a printed list, into {counted(
        pools,
        'box',
        'boxes',
      )} for the remote papers.
    </p>
  {:else if fillers > 0}
    <p>
      You will then pull {plural(fillers, 'card')} from your shelves, by a printed list, and box them with the remote papers
      of {plural(pools, 'group')}.
    </p>
  {/if}
  {#if vault > 0}<p>
      The vault takes {plural(vault, 'card')}, whose papers stay where they are. Load every local ballot first: any that
      come after the join are audited in the clear, however few.
    </p>{/if}
  <dl class="facts card">
    <dt>Cards to encrypt</dt>
    <dd>{count(fillers + vault)}</dd>
    <dt>Time</dt>
    <dd>{duration(seconds)}, going by a trial on this computer</dd>
    <dt>Disk</dt>
    <dd>{fileSize(bytes)} more in the record, and in each copy of it. At least as much memory must be free.</dd>
  </dl>
  {#if whole.length > 0}
    <Notice tone="warn" title="Too few ballots to hide anyone well">
      <p>
        These files have too few local cards with {listOf(whole.map((contest) => board.names[contest]))}. The result
        will be that of a small group. If more such cards exist, load them first: one that is added after the join fails
        an observer’s check.
      </p>
    </Notice>
  {/if}
  {#if fillers + vault > 0}<Withhold />{/if}
  <Confirm
    primary
    label="Join the ballots"
    warning="An election has one join, and these cards’ votes cannot be corrected afterwards. If you cancel while they are being encrypted, nothing is posted."
    onconfirm={join}
  />
{:catch error}
  <Notice tone="bad" title="These ballots cannot be joined"><p>{messageOf(error)}</p></Notice>
{/await}
