<script lang="ts">
  import { InputError } from '../../../base/errors';
  import { isPast } from '../../../county/checklist';
  import type { Standing } from '../../../county/standing';
  import type { Clerk } from '../clerk.svelte';
  import { shortFingerprint, type Enrolment } from '../../../exchange/enrolment';
  import Badge from '../../Badge.svelte';
  import { plural } from '../../format';
  import Confirm from '../Confirm.svelte';
  import Deliveries from '../Deliveries.svelte';
  import Enrol from '../Enrol.svelte';
  import SaveRecord from '../SaveRecord.svelte';

  let { clerk, standing }: { clerk: Clerk; standing: Standing } = $props();

  function check(file: string, { role, name }: Enrolment): void {
    if (role !== 'centre') throw new InputError(`${file} is from a ${role}, and not from a voting centre.`);
    if (standing.centres.some(({ code }) => code === name)) {
      throw new InputError(`${file} is from "${name}", and a centre with that code has been enrolled already.`);
    }
  }
</script>

{#if isPast(standing, 'open')}
  <p>Voting has closed, so no more centres can be enrolled.</p>
{:else}
  <p>
    A centre vouches for its own kiosks and poll workers. Its code goes on the public board, so it should not give away
    where the centre is.
  </p>
  <Enrol
    {check}
    onaccept={({ name, key }) => clerk.act({ type: 'centre', code: name, key }, `Centre “${name}” is enrolled.`)}
  />
{/if}
{#each standing.centres as { code, key, revoked, kiosks } (code)}
  <div class="card stack">
    <div class="stack tight">
      <h3>Centre “{code}”</h3>
      <p><code>{shortFingerprint({ role: 'centre', name: code, key })}</code> · {plural(kiosks, 'kiosk')}</p>
    </div>
    {#if revoked}
      <p><Badge tone="bad" text="Revoked" /></p>
    {:else if !isPast(standing, 'closed')}
      <Confirm
        label="Revoke “{code}”"
        warning="The board takes nothing more from this centre or its devices, not even ballots already cast. What they have posted stands. The poll workers’ count is then void for every centre, so the audit must treat each voter on the roll who is neither counted nor excluded as a missing ballot, cast for the losers. That can force a full hand count."
        reasoned
        onconfirm={(reason) => clerk.act({ type: 'revoke', centre: key, reason }, `Centre “${code}” is revoked.`)}
      />
    {/if}
  </div>
{/each}
{#if standing.centres.length > 0}
  <p>A centre that works offline needs the record, and sends its devices’ enrolments as a delivery.</p>
  <SaveRecord {clerk} />
  <Deliveries {clerk} />
{/if}
