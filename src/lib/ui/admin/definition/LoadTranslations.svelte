<!-- @component Takes a translator's sheet into the form, and says what was in it. -->
<script lang="ts">
  import type { Translation } from '../../../election/definition';
  import { missingFrom, opening, type BallotText } from '../../../election/texts';
  import { languageName } from '../../../election/wording';
  import type { Sheet } from '../../../formats/definitions/read-translations';
  import { turnTo } from '../../attention';
  import FileButton from '../../FileButton.svelte';
  import { count, listOf, plural } from '../../format';
  import Notice from '../../Notice.svelte';
  import { Task } from '../../task.svelte';
  import TaskStatus from '../../TaskStatus.svelte';
  import { readSheetInWorker } from './read-in-worker';

  interface Props {
    /** Asked for only when a sheet is loaded. */
    texts: () => BallotText[];
    own: string;
    /** Gives the form's translations afterwards. */
    onload: (translations: Translation[]) => Translation[];
  }
  let { texts, own, onload }: Props = $props();

  const LISTED = 8;
  const task = new Task();
  let loaded: (Sheet & { name: string; missing: string[][] }) | undefined = $state.raw();
  let outcome: HTMLElement | undefined = $state();
  const quoted = (text: string): string => `“${opening(text)}”`;

  async function load([file]: File[]): Promise<void> {
    loaded = undefined;
    const sheet = await task.run((signal) => readSheetInWorker(file, texts(), own, signal));
    if (!sheet) return;
    const now = onload(sheet.translations);
    const missing = sheet.translations.map((part) => {
      const whole = now.find(({ language }) => language === part.language) ?? part;
      return missingFrom(texts(), whole).map(({ text }) => quoted(text));
    });
    loaded = { ...sheet, name: file.name, missing };
    await turnTo(() => outcome);
  }
</script>

<FileButton label="Load a translator’s sheet" onfiles={load} />
<TaskStatus {task} name="loading" unusable="This sheet cannot be loaded" />
{#if loaded}
  {const { name, translations, unknown, missing } = $derived(loaded)}
  <div bind:this={outcome} tabindex="-1">
    <Notice tone={unknown.length + missing.flat().length > 0 ? 'warn' : 'good'} title="Loaded {name}">
      {#each translations as { language, texts }, i (language)}
        <p>
          <strong>{languageName(language, 'en')}:</strong>
          {plural(texts.length, 'translation')}.
          {missing[i].length > 0 ? `Still missing: ${listOf(missing[i], LISTED)}.` : 'Nothing is missing.'}
        </p>
      {/each}
      {#if unknown.length > 0}
        <p>These rows were not used, because the ballot has no such text. It may have been reworded since.</p>
        <ul>
          {#each unknown.slice(0, LISTED) as { place, original } (place)}<li>{place}: {quoted(original)}</li>{/each}
          {#if unknown.length > LISTED}<li>And {count(unknown.length - LISTED)} more.</li>{/if}
        </ul>
      {/if}
      <p>Save the election, then proof the ballots in each language.</p>
    </Notice>
  </div>
{/if}
