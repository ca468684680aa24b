<script lang="ts">
  import { folderFor } from '../../../directory/office';
  import { retrievalCsv } from '../../../formats/audit/retrieval';
  import type { PlannedView } from '../../../state-room/view';
  import RetrievalList from '../../audit/print/RetrievalList.svelte';
  import Button from '../../Button.svelte';
  import { roundOf } from '../../plain-county/round';
  import { print } from '../../print';
  import type { StateDesk } from '../desk.svelte';
  import Pick from '../Pick.svelte';
  import SaveDirectory from '../SaveDirectory.svelte';

  let { desk, planned }: { desk: StateDesk; planned: PlannedView } = $props();
  const { asking, isOver, size, counties } = $derived(planned);

  const plain = $derived(
    counties.flatMap((own, county) => (own.isMerge || own.status === 'unasked' ? [] : [{ ...own, county }])),
  );
  const stage = $derived(typeof asking === 'number' ? `round-${asking + 1}` : 'hand-count');
  let at = $state(0);

  async function give(as: 'file' | 'csv' | 'paper'): Promise<void> {
    const { name, county } = plain[at];
    const made = await desk.run('Making the list', (jobs) => jobs.drawList(county));
    if (!made) return;
    const stem = `${folderFor(name, { has: () => false })}-${stage}`;
    const board = {
      isRehearsal: desk.isRehearsal,
      fingerprint: desk.fingerprint,
      byBatch: false,
      heading: `${desk.heading} · ${name}`,
    };
    if (as === 'file') desk.save(new Blob([made.signed]), `${stem}-draw-list.bin`);
    else if (as === 'csv') desk.save(retrievalCsv(made.list.papers), `${stem}.csv`);
    else print(RetrievalList, { board, round: roundOf(made.list) });
  }

  async function saveAll(): Promise<void> {
    const zip = await desk.run('Making the lists', (jobs) => jobs.drawLists());
    if (zip) desk.save(zip, `draw-lists-${stage}.zip`);
  }
</script>

<div class="card stack">
  <h3>Counties with MERGE</h3>
  <p>
    Publish the directory, or send them this file. It is public, and tells each
    {isOver
      ? 'the outcome to post on its board'
      : asking === 'hand-count'
        ? 'what to count by hand'
        : 'how many ballots to draw'}. They load it on their Audit page, under “Follow the state’s audit”.
  </p>
  <SaveDirectory {desk} />
</div>
{#if plain.length > 0}
  <div class="card stack">
    <h3>Counties without MERGE</h3>
    <p>
      Send each its draw list, which holds no votes. It opens that at <code>/audit/county/</code>, with the fingerprint
      on your notice.
    </p>
    <Pick label="County" names={plain.map(({ name, asked }) => `${name}: ${asked.toLowerCase()}`)} bind:at />
    <div class="row">
      <Button icon="download" onclick={() => give('file')}>Save its draw list</Button>
      {#if typeof asking === 'number'}
        <Button icon="download" onclick={() => give('csv')}>Save the list (CSV)</Button>
        <Button icon="print" onclick={() => give('paper')}>Print the list</Button>
      {/if}
      {#if plain.length > 1}<Button icon="download" onclick={saveAll}>Save every county’s (ZIP)</Button>{/if}
    </div>
  </div>
{/if}
{#if asking !== null || isOver}
  <div class="row">
    <Button primary onclick={() => desk.tickOff(`sent ${size}`, 'The counties are told.')}>I have sent these</Button>
  </div>
{/if}
