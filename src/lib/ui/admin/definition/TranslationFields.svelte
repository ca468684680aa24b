<!-- @component One language: its sheet for a translator, and each text to type or correct here. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import type { Translation } from '../../../election/definition';
  import { placeOf, translationOf, type BallotText } from '../../../election/texts';
  import { isRightToLeft } from '../../../election/wording';
  import { translationSheet } from '../../../formats/definitions/write-translations';
  import Button from '../../Button.svelte';
  import { download } from '../../download';
  import { plural } from '../../format';
  import Notice from '../../Notice.svelte';
  import ShowMore from '../../ShowMore.svelte';
  import type { Problem } from './check-draft';
  import { sorted } from './draft-languages';
  import Entry from './Entry.svelte';
  import Said from './Said.svelte';

  interface Props {
    translation: Translation;
    texts: BallotText[];
    own: string;
    problems: Problem[];
    sought: string;
    onremove: () => void;
  }
  let { translation = $bindable(), texts, own, problems, sought, onremove }: Props = $props();

  const FIRST = 5;
  let all = $state(false);
  const { language } = $derived(translation);
  const { current, stale } = $derived(sorted(texts, translation));
  const entries = $derived(translation.texts);
  /** What is missing comes first. Typing does not reorder it, though loading a sheet does. */
  const rows = $derived.by(() => {
    const known = entries && untrack(() => current);
    const rank = ({ text, isName }: BallotText): number =>
      isName ? 2 : untrack(() => known.get(text)?.translated) ? 1 : 0;
    return texts.map((text, i) => ({ ...text, field: `text-${i}` })).sort((a, b) => rank(a) - rank(b));
  });
  const shown = $derived(rows.filter(({ field }, i) => all || i < FIRST || field === sought));

  function type(original: string, translated: string): void {
    const entry = current.get(original);
    if (entry) entry.translated = translated;
    else entries.push({ original, translated });
  }

  function saveSheet(): void {
    const known = new Map([...current].map(([text, { translated }]) => [text, translated]));
    const sheet = translationSheet(texts, translationOf(texts, language, known));
    download(new Blob([sheet], { type: 'text/csv' }), `ballot-texts-${language}.csv`);
  }
</script>

<div class="row">
  <Button icon="download" data-field="sheet" onclick={saveSheet}>Save a sheet for the translator</Button>
  <Button onclick={onremove}>Remove this language</Button>
</div>
<p class="muted">Send the sheet, and load it below when it comes back. Or type the translations here.</p>
{#if stale.length > 0}
  <div data-field="stale" tabindex="-1">
    <Notice tone="warn" title="The ballot no longer has these texts">
      <p>If one was only reworded, copy its translation to the new text below and correct it there.</p>
      <dl class="stack tight">
        {#each stale.slice(0, all ? undefined : FIRST) as { original, translated } (original)}
          <dt class="muted"><Said text={original} language={own} /></dt>
          <dd><Said text={translated} {language} /></dd>
        {/each}
      </dl>
      <ShowMore bind:all total={stale.length} first={FIRST} things="old translations" />
      <div class="row">
        <Button onclick={() => (translation.texts = [...current.values()])}>
          Remove {plural(stale.length, 'old translation')}
        </Button>
      </div>
    </Notice>
  </div>
{/if}
{#each shown as row (row.text)}
  {const { text, field, isName, isWording } = $derived(row)}
  {#if isWording}<blockquote class="small"><Said {text} language={own} /></blockquote>{/if}
  <Entry
    label={isWording ? placeOf(row) : text}
    hint={isWording
      ? undefined
      : `${placeOf(row)}.${isName ? ' Leave it empty unless it is written differently.' : ''}`}
    {field}
    {problems}
    rows={isWording ? 6 : undefined}
    lang={language}
    dir={isRightToLeft(language) ? 'rtl' : 'ltr'}
    bind:value={() => current.get(text)?.translated ?? '', (translated) => type(text, translated)}
  />
{/each}
<ShowMore bind:all total={rows.length} first={FIRST} things="texts" />

<style>
  blockquote,
  dd {
    padding: 0.75rem;
    border-radius: var(--radius);
    border: 1px solid var(--line);
    background: var(--surface);
  }
</style>
