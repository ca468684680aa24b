<script lang="ts">
  import type { PlannedView } from '../../../state-room/view';
  import Button from '../../Button.svelte';
  import Notice from '../../Notice.svelte';
  import type { StateDesk } from '../desk.svelte';
  import Restore from '../Restore.svelte';
  import TakenFiles from '../TakenFiles.svelte';

  let { desk, planned }: { desk: StateDesk; planned: PlannedView } = $props();

  async function save(): Promise<void> {
    const { packet, summary, isOver } = planned;
    const zip = await desk.run(
      'Packing the packet',
      (jobs) => jobs.packet(),
      'The packet is in your downloads. Copy it to a stick.',
    );
    if (!zip) return;
    desk.save(zip, `state-packet-${isOver ? 'final' : summary.rounds > 0 ? `round-${summary.rounds}` : 'plan'}.zip`);
    await desk.tick(`packet ${packet.length}`);
  }
</script>

<p>
  The packet holds the directory, the state’s own files, and each county’s record and packet. Observers redo the whole
  audit from it. <strong>It is also the audit’s backup:</strong> without it, an audit whose browser loses its storage cannot
  go on.
</p>
<div class="row"><Button primary icon="download" onclick={save}>Save the packet</Button></div>
<Notice tone="warn" title="For the room only">
  <p>
    It shows how single ballots were voted. Do not publish it, or show it to an audit board until the audit is over.
  </p>
</Notice>
<p>An observer runs this, with the fingerprint from the state’s notice:</p>
<p class="card"><code>npx merge-vote verify PACKET.zip --packet PACKET.zip --fingerprint FINGERPRINT</code></p>
<details>
  <summary>This computer has taken over</summary>
  <div class="stack"><Restore {desk} /></div>
</details>
<TakenFiles taken={desk.taken} />
