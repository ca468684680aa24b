<!-- @component One choice among a few, each with its explanation. -->
<script lang="ts" generics="Value">
  import Choice from '../Choice.svelte';

  interface Props {
    legend: string;
    options: [value: Value, name: string, about: string][];
    value: Value;
    onchoose: (value: Value) => void;
  }
  let { legend, options, value, onchoose }: Props = $props();
  const id = $props.id();
</script>

<fieldset>
  <legend><h3>{legend}</h3></legend>
  {#each options as [own, name, about] (name)}
    <Choice group={id} label={name} hint={about} checked={own === value} onchange={() => onchoose(own)} />
  {/each}
</fieldset>
