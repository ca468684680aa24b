<!-- @component A field that is chosen from a list. -->
<script lang="ts" generics="Value">
  import Field from './Field.svelte';

  interface Props {
    label: string;
    hint?: string;
    error?: string;
    /** Names it for a list of problems that leads here. */
    field?: string;
    choices: readonly (readonly [value: Value, name: string])[];
    value: Value;
  }
  let { label, hint, error, field, choices, value = $bindable() }: Props = $props();
</script>

<Field {label} {hint} {error}>
  {#snippet children(control)}
    <select {...control} data-field={field} bind:value>
      {#each choices as [choice, name], i (i)}<option value={choice}>{name}</option>{/each}
    </select>
  {/snippet}
</Field>
