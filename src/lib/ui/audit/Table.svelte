<!-- @component Rows of text. On screen a long table shows its start; `whole` is for paper. -->
<script lang="ts">
  import ShowMore from '../ShowMore.svelte';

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
  const isNumber = $derived(headings.map((_, i) => typeof rows[0]?.[i] === 'number'));
</script>

<table class={['small', { wide: headings.length > 3 }]}>
  <caption class="visually-hidden">The {things}</caption>
  <thead>
    <tr>
      {#each headings as heading, i (i)}<th scope="col" class={{ number: isNumber[i] }}>{heading}</th>{/each}
    </tr>
  </thead>
  <tbody>
    {#each whole || all ? rows : rows.slice(0, FIRST) as row, r (r)}
      <tr>
        {#each row as cell, i (i)}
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
  td {
    padding-block: 0.375rem;
  }
  .number:first-child {
    width: 1%;
  }
  .number:not(:last-child) {
    padding-right: 1.25rem;
  }
  @media screen and (max-width: 44rem) {
    td {
      overflow-wrap: anywhere;
    }
    .wide thead {
      position: absolute;
      width: 1px;
      overflow: hidden;
      clip-path: inset(50%);
    }
    .wide tbody tr {
      display: block;
      padding-block: 0.5rem;
      border-top: 1px solid var(--line);
    }
    .wide td {
      display: block;
      padding: 0;
      border: 0;
      text-align: left;
    }
    .wide td:not(:empty)::before {
      content: attr(data-label) ': ';
      color: var(--muted);
    }
  }
</style>
