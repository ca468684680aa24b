<!-- @component Steps through the ballot styles on screen, in each language, and prints them. -->
<script lang="ts">
  import type { Definition, Style } from '../../../election/definition';
  import { languageName, languagesOf } from '../../../election/wording';
  import Button from '../../Button.svelte';
  import { count } from '../../format';
  import Icon from '../../Icon.svelte';
  import { print } from '../../print';
  import Select from '../../Select.svelte';
  import ProofSheets from './ProofSheets.svelte';

  let { definition, rehearsal }: { definition: Definition; rehearsal: boolean } = $props();
  let chosen = $state(0);
  const styles = $derived(definition.styles);
  const at = $derived(Math.min(chosen, styles.length - 1));
  let wanted = $state('');
  const languages = $derived(languagesOf(definition));
  const language = $derived(languages.includes(wanted) ? wanted : languages[0]);
  const printed = (styles: Style[], languages = [language]): void =>
    print(ProofSheets, { definition, styles, languages, rehearsal });
</script>

{#if styles.length > 1 || languages.length > 1}
  <div class="columns">
    {#if styles.length > 1}
      <Select
        label="Style to proof"
        hint="{count(at + 1)} of {count(styles.length)}"
        choices={styles.map(({ id }, i) => [i, id])}
        bind:value={() => at, (value) => (chosen = value)}
      />
    {/if}
    {#if languages.length > 1}
      <Select
        label="Language to proof"
        hint="Each translation has its original under it."
        choices={languages.map((tag) => [tag, languageName(tag, 'en')])}
        bind:value={() => language, (value) => (wanted = value)}
      />
    {/if}
  </div>
{/if}
<div class="row">
  {#if styles.length > 1}
    <Button onclick={() => (chosen = (at + 1) % styles.length)}>Next style<Icon name="arrow" /></Button>
  {/if}
  <Button icon="print" onclick={() => printed([styles[at]])}>Print this style</Button>
  {#if styles.length > 1}
    <Button icon="print" onclick={() => printed(styles)}>Print all {count(styles.length)} styles</Button>
  {/if}
  {#if languages.length > 1}
    <Button icon="print" onclick={() => printed(styles, languages)}>Print every style in every language</Button>
  {/if}
</div>
<div class="card small"><ProofSheets {definition} styles={[styles[at]]} languages={[language]} {rehearsal} /></div>
