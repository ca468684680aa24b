<script lang="ts">
  import FileButton from '../FileButton.svelte';
  import Notice from '../Notice.svelte';
  import TaskStatus from '../TaskStatus.svelte';
  import type { AuditBoard } from './board.svelte';

  let { board, reason }: { board: AuditBoard; reason: string } = $props();

  async function restore([file]: File[]): Promise<void> {
    await board.run('Reading the packet', (jobs) => jobs.restore(file), 'The audit is restored from the packet.');
    if (board.room?.joined) await board.tick('joined');
  }
</script>

<Notice tone="warn" title="The audit needs its packet">
  <p>{reason}</p>
  <p>
    Load the newest observer’s packet that was saved. Any observer’s copy will do: each file is checked against the
    board.{board.room?.join ? ' Before the freeze, the join’s file will do.' : ''}
  </p>
</Notice>
<TaskStatus task={board.task} name="restoring" unusable="This did not restore the audit" />
<fieldset disabled={board.busy}><FileButton label="Load the packet" onfiles={restore} /></fieldset>
