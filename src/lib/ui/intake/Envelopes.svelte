<script lang="ts">
  import { isSticker, parsePaperCode, parseStyleCode } from '../../intake/codes';
  import { STACKS } from '../../intake/lines';
  import Button from '../Button.svelte';
  import type { StartScanner } from '../scanner';
  import Verdict from '../Verdict.svelte';
  import AfterFreeze from './AfterFreeze.svelte';
  import AnswerFrame from './AnswerFrame.svelte';
  import CorrectEnvelope from './CorrectEnvelope.svelte';
  import EnvelopeVerdict from './EnvelopeVerdict.svelte';
  import Figures from './Figures.svelte';
  import Inputs from './Inputs.svelte';
  import Practice from './Practice.svelte';
  import type { StepProps } from './props';
  import { STACK_TITLES } from './words';

  let { link, overview, startScanner }: StepProps & { startScanner: StartScanner } = $props();

  const { answer } = $derived(link);
  const envelope = $derived(answer ? (answer.is === 'envelope' ? answer.envelope : null) : overview.lastEnvelope);

  function take(code: string): void {
    if (/^\s*[a-z]{1,2}[\s-]*\d{1,7}\s*$/i.test(code)) link.answerWith((jobs) => jobs.lookUp(code));
    else if (isSticker(code)) link.scan('scanEnvelope', code);
    else if (parsePaperCode(code)) link.refuse('That is a paper’s code. Papers are scanned later, after the shuffle.');
    else if (parseStyleCode(code) !== null) link.refuse('That is a paper’s code. Scan the envelope’s sticker.');
    else link.refuse('That is not a sticker’s square code. It may be the post’s own barcode.');
  }
</script>

{#if overview.lead && overview.phase !== 'sealed'}
  <AnswerFrame {link}><AfterFreeze {answer} /></AnswerFrame>
  <Inputs
    {link}
    {startScanner}
    target="the sticker’s square code"
    label="Type a sticker’s code"
    oncode={(code) => link.answerWith((jobs) => jobs.checkEnvelope(code))}
  />
{:else}
  <AnswerFrame {link}>
    {#if answer?.is === 'seen-envelope'}
      {const numbers = $derived(answer.envelopes.map(({ number }) => number))}
      <Verdict
        tone="info"
        subject="This sticker has been scanned before"
        title="Is {numbers.join(' or ')} written on it?"
      >
        <p>If no number is written on the envelope, this is a second envelope with the same sticker.</p>
        <div class="row">
          {#each numbers as number (number)}
            <Button onclick={() => link.answerWith((jobs) => jobs.lookUp(number))}>Yes, it bears {number}</Button>
          {/each}
          <Button onclick={() => link.confirmAnother()}>No, it is another envelope</Button>
        </div>
      </Verdict>
    {:else if envelope}
      <EnvelopeVerdict {envelope} isNew={answer?.is === 'envelope' && answer.isNew} isLast={!answer} />
    {:else}
      <Verdict tone="neutral" icon="envelope" subject="Ready" title="Scan an envelope">
        <p>Scan the sticker’s square code, and check the ink signature. Open nothing yet.</p>
      </Verdict>
    {/if}
  </AnswerFrame>
  {#if envelope?.canCorrect}{#key envelope.number + envelope.mark}<CorrectEnvelope {link} {envelope} />{/key}{/if}
  <Practice {link} {overview} what="envelopes" oncode={take} />
  <Inputs
    {link}
    {startScanner}
    target="the sticker’s square code"
    label="Type a sticker’s code, or the number that you wrote on an envelope"
    oncode={take}
  />
  <div class="row">
    <Button onclick={() => link.answerWith((jobs) => jobs.recordWithoutSticker())}>
      This envelope has no sticker that scans
    </Button>
  </div>
  <Figures
    label="Since the last hand count"
    figures={STACKS.map((stack, i) => [STACK_TITLES[stack], overview.trays[i]])}
  />
{/if}
