<!-- @component Steps through the ballot styles on screen, and prints them. -->
<script lang="ts">
  import type { Definition, Style } from '../../../election/definition';
  import Field from '../../Field.svelte';
  import { count } from '../../format';
  import Icon from '../../Icon.svelte';
  import { print } from '../../print';
  import ProofSheets from './ProofSheets.svelte';

  let { definition, rehearsal }: { definition: Definition; rehearsal: boolean } = $props();
  let chosen = $state(0);
  const styles = $derived(definition.styles);
  const at = $derived(Math.min(chosen, styles.length - 1));
  const printed = (styles: Style[]): void => print(ProofSheets, { definition, styles, rehearsal });
</script>

{#if styles.length > 1}
  <Field label="Style to proof" hint="{count(at + 1)} of {count(styles.length)}">
    {#snippet children(control)}
      <select {...control} bind:value={() => at, (value) => (chosen = value)}>
        {#each styles as { id }, i (id)}<option value={i}>{id}</option>{/each}
      </select>
    {/snippet}
  </Field>
{/if}
<div class="row">
  {#if styles.length > 1}
    <button class="button" type="button" onclick={() => (chosen = (at + 1) % styles.length)}>
      Next style<Icon name="arrow" />
    </button>
  {/if}
  <button class="button" type="button" onclick={() => printed([styles[at]])}>
    <Icon name="print" />Print this style
  </button>
  {#if styles.length > 1}
    <button class="button" type="button" onclick={() => printed(styles)}>
      <Icon name="print" />Print all {count(styles.length)} styles
    </button>
  {/if}
</div>
<div class="card small"><ProofSheets {definition} styles={[styles[at]]} {rehearsal} /></div>
