<script lang="ts">
  import type { RoundView } from '../../../audit-room/view';
  import type { Taken } from '../../../exchange/taking';
  import Badge from '../../Badge.svelte';
  import Button from '../../Button.svelte';
  import FileButton from '../../FileButton.svelte';
  import Notice from '../../Notice.svelte';
  import SaveRecord from '../../office/SaveRecord.svelte';
  import type { AuditBoard } from '../board.svelte';

  let { board, round }: { board: AuditBoard; round: RoundView } = $props();
  const { shares } = $derived(round);
  let results: Taken[] = $state.raw([]);

  async function take(files: File[]): Promise<void> {
    results = [];
    results = (await board.run('Checking the answers', (jobs) => jobs.takeShares(files))) ?? [];
  }

  const practise = async (): Promise<void> =>
    take((await board.run('Playing the guardians', (jobs) => jobs.practiceShares())) ?? []);
</script>

{#if shares}
  <p>
    The remote ballots that were drawn are still encrypted. Give the record to {shares.needed} of the guardians. Each opens
    it on the Guardian page, types the dice roll, and gives you an answer. Nothing is shown here until the papers are entered.
  </p>
  <div class="row">
    <SaveRecord link={board} onsaved={() => board.tick(`asked ${round.round}`)} />
    <FileButton label="Take guardians’ answers" multiple onfiles={take} />
    {#if board.papers.training}<Button onclick={practise}>Have the rehearsal’s guardians answer</Button>{/if}
  </div>
  <div class="shares live stack" aria-live="polite">
    {#each results as { name, isGood, text }, i (i)}
      <Notice tone={isGood ? 'good' : 'bad'} title={name}><p>{text}</p></Notice>
    {/each}
  </div>
  <ul class="bare-list stack tight">
    {#each board.standing?.guardians ?? [] as { name, out }, i (i)}
      {#if !out}
        {const isIn = $derived(shares.from.includes(i))}
        <li class="row">
          Guardian {name}
          <Badge tone={isIn ? 'good' : 'neutral'} text={isIn ? 'Good answer' : 'No answer'} />
        </li>
      {/if}
    {/each}
  </ul>
{:else}
  <p>This round opens no encrypted ballot, so the guardians are not needed.</p>
{/if}
