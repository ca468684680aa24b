<script lang="ts">
  import type { RoundView } from '../../audit-room/view';
  import { distinctNames } from '../../election/totals';
  import { countIn, type Opened } from '../../state-room/plain-desk';
  import SignOff from '../audit/SignOff.svelte';
  import Button from '../Button.svelte';
  import Choice from '../Choice.svelte';
  import Notice from '../Notice.svelte';
  import Table from '../Table.svelte';
  import TextField from '../TextField.svelte';
  import type { PlainBoard } from './board.svelte';

  let { board, round, opened }: { board: PlainBoard; round: RoundView; opened: Opened & { mark: string } } = $props();
  const { list, mark } = $derived(opened);

  const rows = $derived(
    list.byHand.flatMap((contest) => {
      const { votes = [], papers = 0 } = countIn(list, board.notes, contest) ?? {};
      const lines = [...distinctNames(list.contests[contest].options), 'Papers'];
      return [...votes, papers].map((figure, i) => [board.names[contest], lines[i], figure]);
    }),
  );
  let signer = $state('');
  let isSigned = $state(false);
</script>

{#snippet save(auditors: string[])}
  <div class="row">
    <Button primary icon="download" onclick={() => board.sign(auditors)}>Save the signed return</Button>
  </div>
{/snippet}

{#if list.round !== null}
  <SignOff {board} {round} children={save} />
{:else}
  <div class="card stack"><Table whole things="hand counts" headings={['Contest', 'Choice', 'By hand']} {rows} /></div>
  <TextField label="Who signs for the county" most={60} bind:value={signer} />
  <Choice label="These are the totals of the tally sheets" checked={isSigned} onchange={(isOn) => (isSigned = isOn)} />
  {#if isSigned && signer.trim()}{@render save([signer.trim()])}{:else}<p>
      Give your name and tick the box to go on.
    </p>{/if}
{/if}
{#if board.notes.isSigned}
  <Notice tone="info" title="Send the return to the state">
    <p>It shows votes, so use a stick or a private channel. When the state phones, read out your key’s mark:</p>
    <p class="lede"><code>{mark}</code></p>
    <p>If it then sends another draw list, open that under “Open the draw list”.</p>
  </Notice>
{/if}
