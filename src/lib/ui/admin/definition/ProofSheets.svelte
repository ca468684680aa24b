<!-- @component Ballot styles with every option, for proofreading. On paper each starts a new page. -->
<script lang="ts">
  import { closingWords } from '../../../election/closing';
  import type { Definition, Style } from '../../../election/definition';
  import { shareText } from '../../../election/share';
  import { ballotTexts, missingFrom } from '../../../election/texts';
  import { printsSerial } from '../../../election/variants';
  import { isRightToLeft, languageName, languagesOf, wordsIn } from '../../../election/wording';
  import RehearsalMark from '../../papers/RehearsalMark.svelte';
  import ProofText from './ProofText.svelte';

  // An interface would not satisfy `print`.
  type Props = { definition: Definition; styles: Style[]; languages: string[]; rehearsal: boolean };
  let { definition, styles, languages, rehearsal }: Props = $props();
  const { title, jurisdiction, date, returnAddress, closes, ballotBox, translations = [] } = $derived(definition);
  const [own] = $derived(languagesOf(definition));

  function missingIn(language: string): Set<string> {
    const translation = translations.find((other) => other.language === language);
    return new Set(translation && missingFrom(ballotTexts(definition), translation).map(({ text }) => text));
  }
</script>

{#each languages as language (language)}
  {const words = $derived(wordsIn(definition, language))}
  {const missing = $derived(missingIn(language))}
  {const inLanguage = $derived(translations.length > 0 ? ` in ${languageName(language, 'en')}` : '')}
  {#snippet said(text: string)}
    <ProofText words={words(text)} original={{ text, language: own }} missing={missing.has(text)} />
  {/snippet}
  {#each styles as style (style.id)}
    <div class="proof">
      {#if rehearsal}<RehearsalMark warning="Not a real election" />{/if}
      <div class="head">
        <p class="title">{@render said(title)}</p>
        {#if jurisdiction}<p>{@render said(jurisdiction)}</p>{/if}
        <p><strong>Proof of ballot style {style.id}{inLanguage}. Not a ballot.</strong></p>
        {#if date}<p>Election day: {date}</p>{/if}
        {#if closes}<p>Kiosks close: {closingWords(closes)}</p>{/if}
        {#if !printsSerial({ ...definition, styles: [style] }, 0)}<p>Papers have no serial number.</p>{/if}
        <p>
          {ballotBox ? 'Papers go in a ballot box.' : `Return address: ${returnAddress.join(', ') || 'none given'}`}
        </p>
      </div>
      <div class="contests" dir={isRightToLeft(language) ? 'rtl' : 'ltr'}>
        {#each style.contests.map((i) => definition.contests[i]) as contest (contest.id)}
          {const { name, party, text, threshold, voteFor, options } = $derived(contest)}
          <div class="contest">
            <p><strong>{@render said(name)}</strong></p>
            {#if party}<p class="party">{@render said(party)}</p>{/if}
            {#if text}<p class="wording">{@render said(text)}</p>{/if}
            <p dir="ltr">
              {voteFor > 1 ? `Vote for up to ${voteFor}` : 'Vote for 1'}{#if threshold}. “{options[0].name}” needs at
                least {shareText(threshold)} of the votes.{/if}
            </p>
            <ul>
              {#each options as option (option.id)}
                <li class={{ line: option.writeIn }}>
                  {@render said(option.name)}
                  {#if option.party}<div class="party">{@render said(option.party)}</div>{/if}
                </li>
              {:else}
                <li><em>No candidates</em></li>
              {/each}
            </ul>
          </div>
        {/each}
      </div>
      <p class="sign">Style {style.id}{inLanguage} checked by ______________________________ on ______________</p>
    </div>
  {/each}
{/each}

<style>
  .proof {
    color: #000;
    line-height: 1.35;
    overflow-wrap: anywhere;
  }
  .head {
    margin-bottom: 0.75em;
    padding-block: 0.5em;
    border-bottom: 2px solid;
  }
  .title {
    font-size: 1.4em;
    font-weight: 700;
  }
  .contests {
    columns: 17em;
    column-gap: 2em;
  }
  .contests[dir='rtl'] {
    text-align: right;
  }
  .contest {
    padding-bottom: 0.9em;
    break-inside: avoid;
  }
  ul {
    padding-inline: 1.25em 0;
  }
  .wording {
    margin-block: 0.3em;
  }
  .party {
    font-style: italic;
  }
  .line {
    border-bottom: 1px solid;
  }
  .sign {
    display: none;
  }
  @page proof {
    margin: 13mm;
  }
  @media print {
    .proof {
      page: proof;
      font-size: 10pt;
    }
    .proof ~ .proof {
      break-before: page;
    }
    .sign {
      display: block;
      padding-top: 1.5em;
      break-before: avoid;
    }
  }
</style>
