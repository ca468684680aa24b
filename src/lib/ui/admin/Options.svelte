<!-- @component One choice among a few, each with its explanation. -->
<script lang="ts" generics="Value">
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
    <label>
      <input type="radio" name={id} checked={own === value} onchange={() => onchoose(own)} />
      <span><strong>{name}</strong><br /><span class="muted">{about}</span></span>
    </label>
  {/each}
</fieldset>

<style>
  label {
    display: flex;
    gap: 0.75rem;
    padding-block: 0.5rem;
    cursor: pointer;
  }
  input {
    flex: none;
    width: 1.25rem;
    height: 1.25rem;
    margin-top: 0.125rem;
    accent-color: var(--action);
  }
</style>
