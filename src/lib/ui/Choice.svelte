<!-- @component One radio button or checkbox, with its words. -->
<script lang="ts">
  interface Props {
    label: string;
    hint?: string;
    /** A radio button's group. Without one it is a checkbox. */
    group?: string;
    checked: boolean;
    onchange?: (checked: boolean) => unknown;
  }

  let { label, hint, group, checked = $bindable(), onchange }: Props = $props();

  const change = (now: boolean): unknown => (onchange ? onchange(now) : (checked = now));
</script>

<label>
  <input
    type={group ? 'radio' : 'checkbox'}
    name={group}
    {checked}
    onchange={(event) => change(event.currentTarget.checked)}
  />
  <span>
    {label}{#if hint}<span class="muted small">{hint}</span>{/if}
  </span>
</label>

<style>
  label {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    gap: 0.75rem;
    max-width: 46rem;
    padding-block: 0.5rem;
    overflow-wrap: anywhere;
    cursor: pointer;
  }

  .small {
    display: block;
  }
</style>
