<script lang="ts">
  import { isOver } from '../../../audit-room/checklist';
  import type { FrozenView } from '../../../audit-room/view';
  import Sheet from '../../Sheet.svelte';
  import Signatures from '../../Signatures.svelte';
  import type { AuditBoard } from '../board.svelte';
  import ReportBody from '../ReportBody.svelte';

  let { board, frozen }: { board: AuditBoard; frozen: FrozenView } = $props();
  const members = $derived([...new Set(frozen.signOffs.flatMap(({ auditors }) => auditors))]);
</script>

<Sheet head={board} title="{isOver(frozen) ? 'Report' : 'Interim report'} of the risk-limiting audit">
  <ReportBody {frozen} whole />
  <!-- The signatures may fall on a page of their own, which must say what was signed. -->
  <div>
    <h3>Signatures to the audit’s report</h3>
    <p class="small">{board.heading}, fingerprint <code>{board.fingerprint}</code></p>
    <Signatures names={[...members, 'For the county']} />
  </div>
</Sheet>

<style>
  div {
    break-inside: avoid;
  }
</style>
