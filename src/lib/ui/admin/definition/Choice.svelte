<!-- @component One field of the election's form that is chosen from a list. -->
<script lang="ts" generics="Value">
  import Field from '../../Field.svelte';

  interface Props {
    label: string;
    hint?: string;
    error?: string;
    field?: string;
    choices: [value: Value, name: string][];
    value: Value;
  }
  let { label, hint, error, field, choices, value = $bindable() }: Props = $props();
</script>

<Field {label} {hint} {error}>
  {#snippet children(control)}
    <select {...control} data-field={field} bind:value>
      {#each choices as [choice, name] (choice)}<option value={choice}>{name}</option>{/each}
    </select>
  {/snippet}
</Field>
