<!-- @component The paper ballot, for Letter or A4. A screen shows its first page. -->
<script lang="ts">
  import { pageBarcode, type BallotPrintout } from '../../election/printouts';
  import { paginate } from './paginate';
  import QrCode from './QrCode.svelte';
  import RehearsalMark from './RehearsalMark.svelte';

  let { ballot }: { ballot: BallotPrintout } = $props();
  const pages = $derived(paginate(ballot.contests));
</script>

{#each pages as contests, i (i)}
  <div class="page">
    {#if ballot.rehearsal}<RehearsalMark warning="Not a real ballot" />{/if}
    <div class="head">
      <div>
        <p class="title">{ballot.title}</p>
        <p>{[ballot.jurisdiction, ballot.date].filter(Boolean).join(' · ')}</p>
        <p>Ballot style: {ballot.style}</p>
        <p>Serial number: <code>{ballot.serial}</code></p>
      </div>
      <QrCode text={pageBarcode(ballot.serial, i + 1)} label="Barcode of the serial number and page number" />
    </div>
    <table>
      <thead><tr><th scope="col">Contest</th><th scope="col">Your choice</th></tr></thead>
      <tbody>
        {#each contests as { name, voteFor, choices }, j (j)}
          <tr>
            <th scope="row">
              {name}
              {#if voteFor > 1}<div class="note">Vote for up to {voteFor}</div>{/if}
            </th>
            <td>
              {#each choices as choice, k (k)}<div><strong>{choice}</strong></div>{:else}<em>No choice made</em>{/each}
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
    <div class="foot note">
      <p>Check every choice before you seal the envelope. Do not sign this paper. The barcode holds no votes.</p>
      <p class="number"><strong>Page {i + 1} of {pages.length}</strong></p>
    </div>
  </div>
{/each}

<style>
  .page {
    display: flex;
    flex-direction: column;
    gap: 0.9em;
    background: #fff;
    color: #000;
    line-height: 1.3;
  }
  .head {
    display: grid;
    grid-template-columns: minmax(0, 1fr) min(8.5em, 30%);
    align-items: center;
    gap: 0.5em;
    line-height: 1.45;
  }
  .title {
    margin-bottom: 0.2em;
    font-size: 1.4em;
    font-weight: 700;
    line-height: 1.2;
  }
  code {
    display: inline-block;
    font-weight: 700;
  }
  table {
    table-layout: fixed;
  }
  th,
  td {
    padding-block: 0.35em;
    border-top: 0;
    border-bottom: 1px solid #777;
  }
  thead th {
    border-bottom: 2px solid;
    color: inherit;
    font-size: 0.85em;
  }
  thead th:first-child {
    width: 55%;
  }
  .note {
    font-size: 0.85em;
  }
  .foot {
    display: flex;
    justify-content: space-between;
    gap: 2em;
    margin-top: auto;
  }
  .number {
    flex: none;
  }
  @media screen {
    .page ~ .page {
      display: none;
    }
  }
  @page ballot {
    margin: 13mm;
  }
  @media print {
    :global(.print-job) .page {
      page: ballot;
      min-height: 248mm;
      font-size: 11pt;
    }
    :global(.print-job) .page ~ .page {
      break-before: page;
    }
  }
</style>
