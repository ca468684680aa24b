<!-- @component Each language, in its own words. -->
<script lang="ts">
  import { languageName } from '../../../election/wording';
  import { useComfort } from '../comfort.svelte';
  import { CATALOGUES, primaryOf } from '../messages';
  import Key from './Key.svelte';

  /** Those that the ballots come in. */
  let { languages }: { languages: string[] } = $props();

  const comfort = useComfort();
  const own = Object.keys(CATALOGUES);
  const all = $derived([...own, ...languages.filter((tag) => !own.includes(primaryOf(tag)))]);
</script>

<div class="keys" role="group" aria-label={comfort.t('welcome.languages')}>
  {#each all as tag (tag)}
    <Key
      label={languageName(tag)}
      lang={tag}
      pressed={tag === comfort.now.language}
      onclick={() => (comfort.now.language = tag)}
    />
  {/each}
</div>
