<script lang="ts">
  import type { RoomView } from '../../../audit-room/view';
  import Button from '../../Button.svelte';
  import { plural } from '../../format';
  import Notice from '../../Notice.svelte';
  import PageLink from '../../office/PageLink.svelte';
  import { print } from '../../print';
  import Table from '../../Table.svelte';
  import type { AuditBoard } from '../board.svelte';
  import Canvass from '../Canvass.svelte';
  import JoinOffer from '../JoinOffer.svelte';
  import BoxLabels from '../print/BoxLabels.svelte';
  import PullList from '../print/PullList.svelte';
  import PullSheets from '../print/PullSheets.svelte';
  import Withhold from '../Withhold.svelte';
  import { pullText, shelfOf } from '../words';

  let { board, room }: { board: AuditBoard; room: RoomView } = $props();
  const { joined, local, frozen, canvass } = $derived(room);
  const has = (tick: 'joined' | 'pulled'): boolean => frozen !== null || board.notes.ticks.includes(tick);

  async function save(): Promise<void> {
    const success = 'The join’s file is in your downloads. Copy it to a stick.';
    const file = await board.run('Saving', (jobs) => jobs.joinedFile(), success);
    if (!file) return;
    board.save(file, 'joined.bin');
    await board.tick('joined');
  }
</script>

{#if joined}
  {const { pulls, cards } = $derived(joined)}
  <p>
    On the board, encrypted: {plural(cards, 'local card')}. One small file says which they are, and holds no vote.
    <strong>Without it the audit cannot go on,</strong> so keep a copy away from this computer.
  </p>
  <div class="row"><Button primary={!has('joined')} icon="download" onclick={save}>Save the join’s file</Button></div>
  {#if has('joined')}
    {#if pulls.length > 0}
      <h3>Pull {board.byBatch ? board.units(pulls.length) : plural(pulls.length, 'card')}</h3>
      <p>
        Label the boxes. {pullText(board.byBatch)} Intake adds the remote papers, and shuffles each box.
      </p>
      <div class="row">
        <Button icon="print" onclick={() => print(PullList, { board, joined })}>Print the pull list</Button>
        <Button icon="print" onclick={() => print(PullSheets, { board, joined })}>Print placeholder sheets</Button>
        <Button icon="print" onclick={() => print(BoxLabels, { board, joined })}>Print box labels</Button>
      </div>
      <div class="card stack">
        <Table
          things="cards to pull"
          headings={['Where', ...(board.byBatch ? [] : ['Position']), 'Into']}
          rows={pulls.map((pull) => [shelfOf(pull), ...(board.byBatch ? [] : [pull.position.index]), pull.into])}
        />
      </div>
      {#if !has('pulled')}
        <div class="row">
          <Button primary onclick={() => board.tickOff('pulled', 'The cards are in their boxes.')}>
            I have pulled the cards
          </Button>
        </div>
      {/if}
    {:else if joined.boxes.length > 0}
      <div class="row">
        <Button icon="print" onclick={() => print(BoxLabels, { board, joined })}>Print box labels</Button>
      </div>
    {/if}
    <Withhold />
    {#if canvass}
      <Canvass {board} totals={canvass} />
    {:else if !room.hasTally}
      <p>The ballots are added up on the County page. The canvass totals then appear here.</p>
      <PageLink link={board} to="admin">Go to the County page</PageLink>
    {/if}
  {/if}
{:else if room.join === 'due' && local?.ready}
  <JoinOffer {board} basis={local.ready.basis} />
{:else}
  <Notice tone="info" title="The join waits for {room.isSealed ? 'the count, which is stopped' : 'the seal'}">
    <PageLink link={board} to="admin">Go to the County page</PageLink>
  </Notice>
{/if}
