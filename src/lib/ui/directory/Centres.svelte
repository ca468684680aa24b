<script lang="ts">
  import { InputError } from '../../base/errors';
  import { shortFingerprint, type Enrolment } from '../../exchange/enrolment';
  import { searchOf } from '../../roll/word-search';
  import { requireCentre } from '../../state-office/changes';
  import type { Overview } from '../../state-office/desk';
  import Confirm from '../Confirm.svelte';
  import { plural } from '../format';
  import Enrol from '../office/Enrol.svelte';
  import Paged from '../Paged.svelte';
  import TextField from '../TextField.svelte';
  import type { Publisher } from './publisher.svelte';

  let { publisher, overview }: { publisher: Publisher; overview: Overview } = $props();

  let query = $state('');
  const { centres } = $derived(overview);
  const search = $derived(searchOf(centres, ({ code }) => code));
  const found = $derived(search(query));

  function check(file: string, enrolment: Enrolment): void {
    requireCentre(file, enrolment);
    if (centres.some(({ code }) => code === enrolment.name)) {
      throw new InputError(`${file} is from "${enrolment.name}", and a centre with that code is listed already.`);
    }
  }

  const list = (enrolment: Enrolment) =>
    publisher.run('Listing the centre', (desk) => desk.listCentre(enrolment), `Centre “${enrolment.name}” is listed.`);

  const withdraw = async (code: string, reason: string): Promise<boolean> =>
    Boolean(
      await publisher.run(
        'Withdrawing it',
        (desk) => desk.withdrawCentre(code, reason),
        `Centre “${code}” is withdrawn.`,
      ),
    );
</script>

<p>
  A centre applies once, with its enrolment file. Counties then enrol it on your word, so check each by phone. Its code
  is public, and should not give away where it is.
</p>
<Enrol {check} onaccept={list} refusal="Not listed" />
{#if centres.length > 0}
  <h3>{plural(centres.length, 'centre')} listed</h3>
  <TextField label="Find a centre" bind:value={query} />
  {#if found.length === 0}<p role="status">None matches.</p>{/if}
  {#key query}
    <Paged items={found} label="Listed centres">
      {#snippet item({ code, key })}
        <div>
          <p><strong>Centre “{code}”</strong></p>
          <p class="small"><code>{shortFingerprint({ role: 'centre', name: code, key })}</code></p>
        </div>
        {#key code}
          <Confirm
            label="Withdraw “{code}”"
            warning="Its key can never be listed again. Each board takes its ballots until that county revokes it, so tell the counties too."
            reasoned
            onconfirm={(reason) => withdraw(code, reason)}
          />
        {/key}
      {/snippet}
    </Paged>
  {/key}
{/if}
