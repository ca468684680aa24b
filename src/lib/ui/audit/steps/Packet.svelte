<script lang="ts">
  import type { FrozenView } from '../../../audit-room/view';
  import Button from '../../Button.svelte';
  import Notice from '../../Notice.svelte';
  import type { AuditBoard } from '../board.svelte';

  let { board, frozen }: { board: AuditBoard; frozen: FrozenView } = $props();
  const { rounds, contests } = $derived(frozen.summary);
  const owed = $derived(frozen.state?.owed);
  const counts = $derived(contests.filter(({ handCount }) => handCount).length);
  const name = $derived(
    `packet-${counts > 0 ? `hand-count-${counts}` : rounds > 0 ? `round-${rounds}` : 'freeze'}.zip`,
  );

  async function save(): Promise<void> {
    const { length } = frozen.packet;
    const zip = await board.run(
      'Packing the packet',
      (jobs) => jobs.packet(),
      'The packet is in your downloads. Copy it to a stick.',
    );
    if (!zip) return;
    board.save(zip, name);
    await board.tick(`packet ${length}`);
    if (owed) await board.tick(`sent ${owed}`);
  }
</script>

<p>
  The packet holds the public record, the local {board.byBatch ? 'batch totals' : 'CVRs'} and all that each round found. Observers
  redo the audit from it.
  <strong>It is also the audit’s backup:</strong> without it, an audit whose browser loses its storage cannot go on.
</p>
{#if owed}
  <Notice tone="info" title="Send this packet to the state">
    <p>
      The state needs it for {owed === 'the freeze'
        ? 'its plan'
        : owed === 'the end'
          ? 'its final packet'
          : `its ${owed}`}. Use a stick or a private channel, as it shows votes.
    </p>
  </Notice>
{/if}
<div class="row"><Button primary icon="download" onclick={save}>Save the packet</Button></div>
<Notice tone="warn" title="For the room only">
  <p>
    It {board.byBatch ? 'can show how a few missing ballots' : 'shows how single ballots'} were voted. Do not publish it,
    and do not show it to the audit board until the audit is over.
  </p>
</Notice>
{#if !board.isPersistent}
  <p>This browser has not promised to keep what it stores. Keep every packet that you save.</p>
{/if}
<p>
  An observer gives this one file to the Verify page, as both the record and the packet, or runs this with the
  fingerprint from the county’s notice:
</p>
<p class="card"><code>npx merge-vote verify PACKET.zip --packet PACKET.zip --fingerprint FINGERPRINT</code></p>
