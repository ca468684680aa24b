<!-- @component The directory that the centre follows, and where each of its elections stands. -->
<script lang="ts">
  import type { Overview } from '../../centre/overview';
  import ElectionList from './ElectionList.svelte';
  import Line from './Line.svelte';
  import { directoryFindings, FEW_ELECTIONS, isAmiss, standingOf, standingsIn, titleOf } from './words';

  let { status }: { status: Overview } = $props();
  const { directory, elections } = $derived(status);
</script>

{#if directory}
  <div class="card stack tight">
    <h3>{directory.copy ? `${directory.copy.title}, from ${directory.copy.office}` : 'The directory'}</h3>
    <p class="muted small">Fingerprint <code>{directory.fingerprint}</code>. It must be the one on the notice.</p>
    {#each directoryFindings(status) as finding, i (i)}<Line {finding} />{/each}
  </div>
{/if}
{#if elections.length > FEW_ELECTIONS}<p>{standingsIn(elections)}</p>{/if}
<ElectionList {elections} nameOf={titleOf} isPressing={(election) => isAmiss(standingOf(election))}>
  {#snippet children(election)}
    <div class="card stack tight">
      <h3>{titleOf(election)}</h3>
      <p class="muted small">
        Fingerprint <code>{election.fingerprint}</code>{election.listedAs
          ? ''
          : '. It must be the one on the county’s notice.'}
      </p>
      <Line finding={standingOf(election)} />
    </div>
  {/snippet}
</ElectionList>
