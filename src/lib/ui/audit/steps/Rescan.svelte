<script lang="ts">
  import { placeOf } from '../../../audit-room/entries';
  import type { FrozenView } from '../../../audit-room/view';
  import Button from '../../Button.svelte';
  import { listOf } from '../../format';
  import Notice from '../../Notice.svelte';
  import PageLink from '../../office/PageLink.svelte';
  import type { AuditBoard } from '../board.svelte';

  let { board, frozen }: { board: AuditBoard; frozen: FrozenView } = $props();
  const { summary, serialErrors, needsRescan, next, underWay } = $derived(frozen);
</script>

<Notice tone="warn" title="A serial number error">
  <p>The serial number on {listOf(serialErrors.map(placeOf))} is not the one that intake recorded there.</p>
  <p>
    Each such paper has counted as missing, and that stands. An observer who verifies the packet will see that check
    fail.
  </p>
</Notice>
{#if !needsRescan}
  <p>The papers have been scanned again since. Further rounds use the new positions.</p>
{:else if next || frozen.state?.isAwaited}
  <p>
    Other positions may be wrong too, and each that is drawn would count as missing. Put the fetched papers back. Then,
    on the Intake page, choose “Match” and “Scan all papers again”, with another scanner.
  </p>
  <div class="row">
    <PageLink primary link={board} to="intake">Go to the Intake page</PageLink>
    <Button onclick={() => board.tickOff(`no rescan ${summary.rounds}`, 'The audit goes on without a rescan.')}>
      Go on without a rescan
    </Button>
  </div>
{:else}
  <p>
    {underWay
      ? 'The papers can be scanned again once this round is scored.'
      : 'No round is left that a rescan could help.'}
  </p>
{/if}
