<script lang="ts">
  import { isSticker } from '../../intake/codes';
  import Button from '../Button.svelte';
  import Notice from '../Notice.svelte';
  import type { StartScanner } from '../scanner';
  import Verdict from '../Verdict.svelte';
  import AnswerFrame from './AnswerFrame.svelte';
  import Batches from './Batches.svelte';
  import HandCounts from './HandCounts.svelte';
  import Inputs from './Inputs.svelte';
  import PaperNotes from './PaperNotes.svelte';
  import Practice from './Practice.svelte';
  import type { StepProps } from './props';
  import { groupTitle, pagesOf, placeOf } from './words';

  let { link, overview, startScanner }: StepProps & { startScanner: StartScanner } = $props();

  const { answer } = $derived(link);
  const { inHand } = $derived(overview);
  const paper = $derived(answer ? (answer.is === 'paper' ? answer.paper : null) : inHand?.last);
  const scanned = $derived(answer?.is === 'paper' ? answer.scanned : 'nothing');

  function take(code: string): void {
    if (isSticker(code)) link.refuse('That is an envelope’s sticker. Keep envelopes away from the papers.');
    else link.scan('scanPaper', code);
  }

  const close = (byHand: number, reason: string): Promise<boolean> =>
    link.act('Recording', (jobs) => jobs.closeBatch({ byHand, reason }), 'The batch is closed. Print its cover sheet.');
</script>

{#if !inHand}
  <Batches {link} {overview} />
{:else}
  <p><strong>{inHand.name}</strong> · {groupTitle(overview, inHand.group)}</p>
  <AnswerFrame {link}>
    {#if answer?.is === 'seen-paper'}
      {const [first] = $derived(answer.papers)}
      <Verdict
        tone="info"
        subject="Serial number {first.serial} has been scanned before"
        title="Is this the same paper?"
      >
        <p>There should be one at {answer.papers.map(placeOf).join(', and at ')}. If it lies there, this is another.</p>
        <div class="row">
          {#each answer.papers as each (each.id)}
            <Button onclick={() => link.answerWith((jobs) => jobs.showPaper(each.id))}>
              Yes, it is {placeOf(each)}
            </Button>
          {/each}
          <Button onclick={() => link.confirmAnother()}>No, it is another paper</Button>
        </div>
      </Verdict>
    {:else if paper}
      {const isHere = $derived(paper.batch === inHand.name)}
      <Verdict
        tone={paper.missing.length > 0 ? 'info' : 'good'}
        subject={paper.serial}
        title={isHere ? `Position ${paper.index}` : placeOf(paper)}
      >
        {#if paper.missing.length > 0}
          <p>
            <strong>Scan its {pagesOf(paper.missing)} next.</strong> If there is none, go on: it is noted as missing.
          </p>
        {:else if scanned === 'ballot'}
          <p>Lay it face down on the batch.</p>
        {:else}
          <p>Keep {paper.seen.length > 1 ? `its ${pagesOf(paper.seen)} together` : 'it'} at that position.</p>
        {/if}
        {#if paper.missing.length === 0 && scanned !== 'nothing'}
          <p class="small">Go on to the page that says “End of ballot”, or note that a page is missing.</p>
        {/if}
        {#each paper.writeIns.filter(({ names }) => names.length > 0) as { contest, names } (contest)}
          <p>Written in for {overview.definition.contests[contest].name}: <strong>{names.join('; ')}</strong></p>
        {/each}
      </Verdict>
      {#if answer?.is === 'paper' && answer.before}
        <Notice tone="warn" title="Position {answer.before.index} lacks {pagesOf(answer.before.missing)}">
          <p>That is noted. Scan the page if it turns up.</p>
        </Notice>
      {/if}
    {:else}
      <Verdict tone="neutral" icon="file" subject="Ready" title="Scan a paper">
        <p>
          Scan every page of each shuffled ballot, and lay it face down, so that the first ends up on top when the batch
          is turned over.
        </p>
      </Verdict>
    {/if}
  </AnswerFrame>
  {#if paper}{#key paper.id}<PaperNotes {link} {overview} {paper} contests={inHand.writeInContests} />{/key}{/if}
  <Practice {link} {overview} what="papers" oncode={take} />
  <Inputs {link} {startScanner} target="the page’s square code" label="Type a serial number" oncode={take} />
  <h3>Close the batch</h3>
  <p>
    Count its ballots by hand. A ballot of several pages is one. Batches of about 100 are quick to search in the audit.
  </p>
  <HandCounts
    things={[{ label: 'Ballots in the batch', scanned: inHand.papers }]}
    confirm="Close the batch"
    disabled={link.isBehind}
    oncount={([byHand], reason) => close(byHand, reason)}
  />
  <p class="muted small">If the counts differ, positions will be off. It is best to scan the batch again.</p>
  <Batches {link} {overview} only={inHand.name} />
{/if}
