<!-- @component One radio button or checkbox, with its words. -->
<script lang="ts">
  interface Props {
    /** A radio button's group. Without one it is a checkbox. */
    group?: string;
    checked: boolean;
    text: string;
    hint?: string;
    onchange: (checked: boolean) => unknown;
  }
  let { group, checked, text, hint, onchange }: Props = $props();
</script>

<label>
  <input
    type={group ? 'radio' : 'checkbox'}
    name={group}
    {checked}
    onchange={(event) => onchange(event.currentTarget.checked)}
  />
  <span>
    {text}{#if hint}<span class="muted small">{hint}</span>{/if}
  </span>
</label>

<style>
  label {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    gap: 0.75rem;
    padding-block: 0.375rem;
    overflow-wrap: anywhere;
    cursor: pointer;
  }
  input {
    width: 1.5rem;
    height: 1.5rem;
    accent-color: var(--action);
  }
  .small {
    display: block;
  }
</style>
