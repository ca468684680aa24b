<script lang="ts">
  import { toHex, type Bytes } from '../../../base/bytes';
  import { InputError } from '../../../base/errors';
  import { isPast } from '../../../county/checklist';
  import { compareCentres } from '../../../county/listed-centres';
  import type { Standing } from '../../../county/standing';
  import Button from '../../Button.svelte';
  import Confirm from '../../Confirm.svelte';
  import Enrol from '../../office/Enrol.svelte';
  import SaveRecord from '../../office/SaveRecord.svelte';
  import type { Clerk } from '../clerk.svelte';
  import { shortFingerprint, type Enrolment } from '../../../exchange/enrolment';
  import Badge from '../../Badge.svelte';
  import { plural } from '../../format';
  import Notice from '../../Notice.svelte';
  import ShowMore from '../../ShowMore.svelte';
  import Deliveries from '../Deliveries.svelte';
  import ListedCentres from '../ListedCentres.svelte';
  import PinDirectory from '../PinDirectory.svelte';

  let { clerk, standing }: { clerk: Clerk; standing: Standing } = $props();

  const FIRST = 10;
  let all = $state(false);
  const compared = $derived(compareCentres(clerk.papers, standing.centres));
  const withdrawn = $derived(new Set(compared.withdrawn.map(({ code }) => code)));

  const keep = (key: Bytes) => clerk.change({ keptCentres: [...(clerk.papers.keptCentres ?? []), toHex(key)] });

  function check(file: string, { role, name, key }: Enrolment): void {
    if (role !== 'centre') throw new InputError(`${file} is from a ${role}, and not from a voting centre.`);
    if (clerk.papers.directory?.withdrawn.some(([withdrawnKey]) => withdrawnKey === toHex(key))) {
      throw new InputError(`${file} is from a centre that the directory has withdrawn.`);
    }
    if (standing.centres.some(({ code }) => code === name)) {
      throw new InputError(`${file} is from "${name}", and a centre with that code has been enrolled already.`);
    }
  }
</script>

{#snippet revoke(code: string, key: Bytes)}
  <Confirm
    label="Revoke “{code}”"
    warning="The board takes nothing more from this centre or its devices, not even ballots already cast. What they have posted stands. The poll workers’ count is then void for every centre, so the audit must treat each voter on the roll who is neither counted nor excluded as a missing ballot, cast for the losers. That can force a full hand count."
    reasoned
    onconfirm={(reason) => clerk.act({ type: 'revoke', centre: key, reason }, `Centre “${code}” is revoked.`)}
  />
{/snippet}

{#each compared.withdrawn as { code, key, reason, isKept } (code)}
  <Notice
    tone={isKept || isPast(standing, 'closed') ? 'warn' : 'bad'}
    title="The directory has withdrawn centre “{code}”"
  >
    <p>Its reason: “{reason}”</p>
    {#if !isPast(standing, 'closed')}
      <p>Your board takes this centre’s ballots until you revoke it.{isKept ? ' You have chosen not to.' : ''}</p>
      {@render revoke(code, key)}
      {#if !isKept}
        <div class="row"><Button onclick={() => keep(key)}>Keep it enrolled</Button></div>
      {/if}
    {/if}
  </Notice>
{/each}
<PinDirectory {clerk} />
{#if isPast(standing, 'open')}
  <p>Voting has closed, so no more centres can be enrolled.</p>
{:else}
  {#if clerk.papers.directory}<ListedCentres {clerk} centres={compared} />{/if}
  <p>
    A centre vouches for its own kiosks and poll workers. Its code goes on the public board, so it should not give away
    where the centre is.
  </p>
  <Enrol
    {check}
    onaccept={({ name, key }) => clerk.act({ type: 'centre', code: name, key }, `Centre “${name}” is enrolled.`)}
  />
{/if}
{#each standing.centres.slice(0, all ? undefined : FIRST) as { code, key, revoked, kiosks } (code)}
  <div class="card stack">
    <div class="stack tight">
      <h3>Centre “{code}”</h3>
      <p><code>{shortFingerprint({ role: 'centre', name: code, key })}</code> · {plural(kiosks, 'kiosk')}</p>
    </div>
    {#if revoked}
      <p><Badge tone="bad" text="Revoked" /></p>
    {:else if withdrawn.has(code)}
      <p><Badge tone="warn" text="Withdrawn from the directory" /></p>
    {:else if !isPast(standing, 'closed')}
      {@render revoke(code, key)}
    {/if}
  </div>
{/each}
<ShowMore bind:all total={standing.centres.length} first={FIRST} things="centres" />
{#if standing.centres.length > 0}
  <p>A centre that works offline needs the record, and sends its devices’ enrolments as a delivery.</p>
  <SaveRecord link={clerk} />
  <Deliveries {clerk} />
{/if}
