<!-- @component Rows of text, without any column that is empty throughout. On screen a long table shows its start; `whole` is for paper. -->
<script lang="ts">
  import ShowMore from './ShowMore.svelte';

  interface Props {
    /** What the rows are, in the plural. */
    things: string;
    headings: string[];
    rows: (string | number)[][];
    whole?: boolean;
  }
  let { things, headings, rows, whole = false }: Props = $props();

  const FIRST = 10;
  let all = $state(false);
  const columns = $derived([...headings.keys()].filter((i) => rows.length === 0 || rows.some((row) => row[i] !== '')));
  const isNumber = $derived(headings.map((_, i) => typeof rows[0]?.[i] === 'number'));
</script>

<table class={['small', { folding: columns.length > 3 }]}>
  <caption class="visually-hidden">The {things}</caption>
  <thead>
    <tr>
      {#each columns as i (i)}<th scope="col" class={{ number: isNumber[i] }}>{headings[i]}</th>{/each}
    </tr>
  </thead>
  <tbody>
    {#each whole || all ? rows : rows.slice(0, FIRST) as row, r (r)}
      <tr>
        {#each columns as i (i)}{const cell = $derived(row[i])}
          <td class={{ number: isNumber[i] }} data-label={headings[i]}>
            {typeof cell === 'number' ? cell.toLocaleString('en-US') : cell}
          </td>
        {/each}
      </tr>
    {/each}
  </tbody>
</table>
{#if !whole}<ShowMore bind:all total={rows.length} first={FIRST} {things} />{/if}

<style>
  tr {
    break-inside: avoid;
  }
  @media print, (width > 44rem) {
    td {
      padding-block: 0.375rem;
    }

    .number:first-child {
      width: 1%;
    }

    .number:not(:last-child) {
      padding-right: 1.25rem;
    }
  }

  @media screen and (width <= 44rem) {
    td {
      overflow-wrap: anywhere;
    }
  }
</style>
