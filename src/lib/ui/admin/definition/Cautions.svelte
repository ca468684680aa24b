<!-- @component What is allowed in an election, but is probably a mistake. -->
<script lang="ts">
  import { closingWords } from '../../../election/closing';
  import type { Definition } from '../../../election/definition';
  import { ballotTexts, missingFrom } from '../../../election/texts';
  import { languageName } from '../../../election/wording';
  import { listOf, plural } from '../../format';
  import Notice from '../../Notice.svelte';

  let { definition }: { definition: Definition } = $props();
  const { contests, styles, closes, date, translations = [] } = $derived(definition);
  const names = (some: { name: string }[]): string =>
    listOf(
      some.map(({ name }) => name),
      8,
    );

  const unused = $derived(contests.filter((_, i) => !styles.some((style) => style.contests.includes(i))));
  const bare = $derived(contests.filter(({ options }) => options.length === 0));
  const texts = $derived(ballotTexts(definition));
  const gaps = $derived(
    translations.flatMap((translation) => {
      const { length } = missingFrom(texts, translation);
      return length > 0 ? `${languageName(translation.language, 'en')} lacks ${plural(length, 'text')}` : [];
    }),
  );
  /** By then, election day is over in every time zone. */
  const dayEnds = $derived(Date.parse(date) / 1000 + 36 * 3600);
</script>

{#if closes && (1000 * closes < Date.now() || closes > dayEnds)}
  <Notice
    tone="warn"
    title={1000 * closes < Date.now() ? 'The closing time has passed' : 'The closing time is after election day'}
  >
    <p>Kiosks take no voter after {closingWords(closes)}.</p>
  </Notice>
{/if}
{#if unused.length > 0}
  <Notice tone="warn" title="Some contests are on no ballot style"><p>Nobody can vote in {names(unused)}.</p></Notice>
{/if}
{#if bare.length > 0}
  <Notice tone="warn" title="Some contests have no options">
    <p>Check that nobody is running in {names(bare)}.</p>
  </Notice>
{/if}
{#if gaps.length > 0}
  <Notice tone="warn" title="Some of the ballot is not translated">
    <p>{listOf(gaps, 8)}. Voters would see those untranslated. The proofs mark each one.</p>
  </Notice>
{/if}
