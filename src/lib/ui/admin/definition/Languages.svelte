<!-- @component The ballot's languages, and how far each is translated. -->
<script lang="ts">
  import { LIMITS } from '../../../election/definition';
  import { languageCalled, languageLabel, USUAL_LANGUAGES } from '../../../election/languages';
  import { languageName } from '../../../election/wording';
  import { count, plural } from '../../format';
  import Select from '../../Select.svelte';
  import { textsIn, type Problem } from './check-draft';
  import type { Draft } from './draft';
  import { merged, sorted } from './draft-languages';
  import Entry from './Entry.svelte';
  import Items from './Items.svelte';
  import LoadTranslations from './LoadTranslations.svelte';
  import TranslationFields from './TranslationFields.svelte';

  interface Props {
    draft: Draft;
    problems: Problem[];
    open: string | undefined;
    /** The field that the clerk was last sent to. */
    sought: string;
    goTo: (field: string, item?: string) => Promise<void>;
  }
  let { draft = $bindable(), problems, open = $bindable(), sought, goTo }: Props = $props();

  const list = $props.id();
  let typed = $state('');
  let refusal = $state('');
  const texts = $derived(textsIn(draft));
  const usual = $derived(
    [...new Set([draft.language, ...USUAL_LANGUAGES])]
      .map((tag): [string, string] => [tag, languageLabel(tag)])
      .sort((a, b) => a[1].localeCompare(b[1], 'en')),
  );
  const items = $derived(
    draft.translations.map((translation) => {
      const { current } = sorted(texts, translation);
      const missing = texts.filter(({ text, isName }) => !isName && !current.get(text)?.translated.trim()).length;
      return {
        key: `language:${translation.language}`,
        name: languageName(translation.language, 'en'),
        about: missing > 0 ? `${plural(missing, 'text')} still to translate` : 'Fully translated',
      };
    }),
  );

  function add(event: Event): void {
    event.preventDefault();
    const language = languageCalled(typed);
    refusal = '';
    if (!language)
      refusal = 'Choose a language from the list, or give its name and tag, such as “Central Yupik (esu)”.';
    else if (language === draft.language) refusal = 'The ballot is already written in that language.';
    else if (items.length >= LIMITS.translations) refusal = `There may be at most ${LIMITS.translations} translations.`;
    else {
      draft.translations = merged(draft.translations, [{ language, texts: [] }]);
      typed = '';
      void goTo('sheet', `language:${language}`);
    }
  }

  function remove(index: number): void {
    const { length } = draft.translations[index].texts;
    if (length > 0 && !confirm(`Remove ${items[index].name}, with its ${plural(length, 'translation')}?`)) return;
    void goTo('new-language');
    draft.translations.splice(index, 1);
  }
</script>

<h3>Languages ({count(items.length + 1)})</h3>
<div class="columns">
  <Select
    label="The ballot above is written in"
    field="language"
    error={problems.find(({ field }) => field === 'language')?.message}
    choices={usual}
    bind:value={draft.language}
  />
  <form class="stack tight" onsubmit={add}>
    <Entry
      label="Another language"
      hint="Type its name, such as Spanish."
      field="new-language"
      {list}
      problems={refusal ? [{ field: 'new-language', message: refusal }] : []}
      bind:value={typed}
    />
    <datalist id={list}>
      {#each usual as [tag, label] (tag)}<option value={label}></option>{/each}
    </datalist>
    <div class="row"><button class="button">Add the language</button></div>
  </form>
</div>
<Items noun="language" {items} {problems} bind:open>
  {#snippet body(i, own)}
    <TranslationFields
      bind:translation={draft.translations[i]}
      {texts}
      own={draft.language}
      problems={own}
      {sought}
      onremove={() => remove(i)}
    />
  {/snippet}
</Items>
<LoadTranslations
  texts={() => texts}
  own={draft.language}
  onload={(loaded) => (draft.translations = merged(draft.translations, loaded))}
/>

<style>
  h3 {
    margin-top: 1rem;
  }
</style>
