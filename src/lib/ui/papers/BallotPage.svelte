<!-- @component One page of the paper ballot. -->
<script lang="ts">
  import { pageBarcode, styleBarcode, type BallotPrintout } from '../../election/printouts';
  import { isRightToLeft } from '../../election/wording';
  import type { Paragraph, Run } from './ballot-text';
  import './papers.css';
  import QrCode from './QrCode.svelte';
  import RehearsalMark from './RehearsalMark.svelte';
  import { joined, phrase, type Phrase } from './words';

  type Props = { ballot: BallotPrintout; paragraphs: Paragraph[]; page: number; pages: number };
  let { ballot, paragraphs, page, pages }: Props = $props();

  const say = (key: Phrase, ...figures: number[]): string => joined(phrase(ballot.language, key, ...figures));
  const direction = (language?: string): 'rtl' | 'ltr' | 'auto' =>
    language ? (isRightToLeft(language) ? 'rtl' : 'ltr') : 'auto';

  /** Many scripts reach higher and lower than Latin does. */
  const isTall = (runs: Run[]): boolean =>
    runs.some(({ text }) => /[^\p{Script=Latin}\p{Script=Common}\p{Script=Inherited}]/u.test(text));
</script>

<div class="paper full-sheet" lang="en">
  {#if ballot.rehearsal}
    <RehearsalMark warning={joined(phrase(ballot.language, 'notABallot').reverse())} />
  {/if}
  <div class="head">
    <div>
      <p class="name">{say(ballot.rehearsal ? 'practiceBallot' : 'officialBallot')}</p>
      {#if ballot.serial}<p>{say('serial')}: <code>{ballot.serial}</code></p>{/if}
      <p><strong>{say('page', page, pages)}</strong></p>
      <!-- Nothing printed can tie these pages to one another, as that would be a serial number again. -->
      {#if !ballot.serial && pages > 1}<p>{say('together')}</p>{/if}
    </div>
    <!-- In the corner, clear of the creases of a sheet folded in two, three or four. -->
    <QrCode
      text={ballot.serial ? pageBarcode(ballot.serial, page) : styleBarcode(ballot.styleNumber, page)}
      label="Barcode of the {ballot.serial ? 'serial number' : 'ballot style'} and page number"
      ecc="high"
    />
  </div>
  <div class="room">
    <div class={['column', { 'from-right': isRightToLeft(ballot.language) }]}>
      {#each paragraphs as { kind, opens, runs }, i (i)}
        <p class={[kind, { opens, tall: isTall(runs) }]} dir={direction(runs[0]?.language)}>
          {#each runs as { text, language, strong }, j (j)}
            {#if language === undefined}{text}{:else}<bdi lang={language} class={{ strong }}>{text}</bdi>{/if}
          {/each}
        </p>
      {/each}
    </div>
  </div>
  <p class="foot">{say(page < pages ? 'turnOver' : 'end')}</p>
</div>

<style>
  .paper {
    display: flex;
    flex-direction: column;
  }
  .head {
    display: grid;
    grid-template-columns: minmax(0, 1fr) min(5.75em, 30%);
    align-items: center;
    gap: 0.5em;
    border-bottom: 0.15em solid;
  }
  .name {
    font-size: 1.4em;
    font-weight: 700;
  }
  code {
    display: inline-block;
    letter-spacing: 0.03em;
  }
  .room {
    flex: 1 1 auto;
    min-height: 0;
    padding-block: 0.4em;
  }
  .from-right {
    text-align: right;
  }
  .title,
  .strong {
    font-weight: 700;
  }
  .title {
    font-size: 1.2em;
  }
  .tall {
    line-height: 1.6;
  }
  /* Padding and no margins, so that the heights of paragraphs add up. */
  .instruction {
    padding-top: 0.4em;
  }
  .opens {
    position: relative;
    padding-top: 0.7em;
  }
  .opens::before {
    position: absolute;
    inset: 0.35em 0 auto;
    border-top: 1px solid;
    content: '';
  }
  .choice {
    padding-inline: 1.25em;
  }
  .foot {
    padding-top: 0.25em;
    border-top: 0.15em solid;
  }
  /* A little narrower than on paper, so that a paragraph can only come out shorter than it was measured. */
  :global(.measuring) .column {
    padding-right: 2px;
  }
</style>
