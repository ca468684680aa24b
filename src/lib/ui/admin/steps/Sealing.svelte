<script lang="ts">
  import { sum } from '../../../base/lists';
  import { capitalised } from '../../../base/words';
  import { smallGroups, type Standing } from '../../../county/standing';
  import type { Clerk } from '../clerk.svelte';
  import Badge from '../../Badge.svelte';
  import { count, listOf, plural } from '../../format';
  import Notice from '../../Notice.svelte';
  import Confirm from '../Confirm.svelte';
  import Deliveries from '../Deliveries.svelte';

  let { clerk, standing }: { clerk: Clerk; standing: Standing } = $props();
  const { definition } = $derived(standing.charter);
  const sizes = $derived(standing.counted.map(({ length }) => length));
  const small = $derived(smallGroups(definition, sizes));
  const few = $derived(small.flatMap(({ style }) => standing.counted[style]));
  const silent = $derived(standing.centres.filter(({ count, revoked }) => count === null && !revoked));
  const unheard = $derived(
    silent.length === 0
      ? ''
      : ` There is no poll workers’ count from ${listOf(
          silent.map(({ code }) => `centre ${code}`),
          12,
        )}. Their devices may still hold spoils, and a ballot counts if its spoil comes after the seal.`,
  );

  const excludeFew = (reason: string): Promise<boolean> =>
    clerk.act(
      { type: 'exclude', exclusions: few.map((voter) => ({ voter, reason })) },
      'The small groups are excluded.',
    );
</script>

<p>The seal fixes which ballots count: each voter’s first valid ballot that is neither spoiled nor excluded.</p>
<table>
  <thead>
    <tr>
      <th scope="col">Centre</th>
      <th scope="col" class="number">On the board, unspoiled</th>
      <th scope="col" class="number">Poll workers’ count</th>
    </tr>
  </thead>
  <tbody>
    {#each standing.centres as { code, ballots, count: theirs, revoked } (code)}
      <tr>
        <th scope="row">
          {code}{revoked ? ' (revoked)' : ''}
          {#if theirs === null}<Badge tone="warn" text="No count" />
          {:else if theirs === ballots}<Badge tone="good" text="Agrees" />
          {:else}<Badge tone="bad" text="Differs" />{/if}
        </th>
        <td class="number">{count(ballots)}</td>
        <td class="number">{theirs === null ? 'none' : count(theirs)}</td>
      </tr>
    {/each}
  </tbody>
</table>
{#if standing.phase === 'closed'}
  <p class="muted small">
    More counted ballots than poll workers saw will stop the count. Fewer, or a missing count, makes the audit larger.
  </p>
  <p>Exclude those who also voted another way first. {plural(standing.excluded.size, 'voter')} excluded so far.</p>
  <Deliveries {clerk} />
  {#each standing.awaited as { name, key, ballots, signedOff } (name)}
    <div class="card stack">
      <h3>Waiting for {name}</h3>
      <p>
        {signedOff === null ? 'It has not signed off' : `It says that it made ${plural(signedOff, 'ballot')}`}, and the
        board has {plural(ballots, 'ballot')} from it. Ask for its delivery, or write it off if that is lost.
      </p>
      <Confirm
        label="Write off {name}"
        warning="The seal will not wait for it. Any of its ballots that arrive after the seal do not count."
        reasoned
        onconfirm={(reason) =>
          clerk.act({ type: 'write-off', kiosk: key, reason }, `${capitalised(name)} is written off.`)}
      />
    </div>
  {/each}
  {#if small.length > 0}
    <Notice tone="warn" title="Small groups hold up the seal">
      <p>
        These ballot styles have fewer than {definition.minimumGroup} ballots, so guardians would decrypt nothing:
        {listOf(
          small.map(({ style, size }) => `${definition.styles[style].id} (${size})`),
          12,
        )}.
      </p>
      <p>If no more ballots will come, exclude their voters, and deal with their envelopes as ordinary mail ballots.</p>
    </Notice>
    <Confirm
      label="Exclude {plural(few.length, 'voter')} in small groups"
      warning="Their electronic ballots will not count. “Save who voted” lists them."
      reasoned
      onconfirm={excludeFew}
    />
  {:else if standing.awaited.length === 0}
    <Confirm
      label="Seal the ballots"
      warning="{plural(
        sum(sizes),
        'ballot',
      )} will count. After the seal no ballot can be added, and nobody excluded.{unheard}"
      primary
      onconfirm={() => clerk.act({ type: 'seal' }, 'The ballots are sealed.')}
    />
  {/if}
{:else}
  <p>The ballots are sealed, and {count(sum(sizes))} of {count(standing.ballots)} count.</p>
  {#if standing.held}
    <Notice tone="bad" title="The count cannot go on"><p>{capitalised(standing.held)}.</p></Notice>
  {:else if !standing.isAddedUp}
    <div class="row">
      <button class="button primary" type="button" onclick={() => clerk.act({ type: 'add-up' }, 'They are added up.')}>
        Add up the encrypted ballots
      </button>
    </div>
  {/if}
{/if}
