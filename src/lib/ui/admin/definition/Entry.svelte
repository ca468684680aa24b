<!-- @component One typed field of the election's form, with its problem beside it. -->
<script lang="ts">
  import Field from '../../Field.svelte';
  import type { Problem } from './check-draft';

  interface Props {
    label: string;
    hint?: string;
    field: string;
    problems: Problem[];
    value: string;
    /** For text of several lines. */
    rows?: number;
    inputmode?: 'numeric' | 'decimal';
    lang?: string;
    dir?: 'ltr' | 'rtl';
    /** The ID of a list of suggestions. */
    list?: string;
  }
  let { label, hint, field, problems, value = $bindable(), rows, inputmode, lang, dir, list }: Props = $props();
</script>

<Field {label} {hint} error={problems.find((problem) => problem.field === field)?.message}>
  {#snippet children(control)}
    {#if rows}
      <textarea {...control} data-field={field} {rows} {lang} {dir} bind:value></textarea>
    {:else}
      <input
        {...control}
        data-field={field}
        type="text"
        {inputmode}
        {lang}
        {dir}
        {list}
        autocomplete="off"
        bind:value
      />
    {/if}
  {/snippet}
</Field>
