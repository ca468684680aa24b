<script lang="ts">
  import { sum } from '../../../base/lists';
  import { capitalised } from '../../../base/words';
  import { ballotWords, smallGroups, type Standing } from '../../../county/standing';
  import { printsSerial } from '../../../election/variants';
  import Confirm from '../../Confirm.svelte';
  import type { Clerk } from '../clerk.svelte';
  import Badge from '../../Badge.svelte';
  import { count, listOf, plural } from '../../format';
  import Notice from '../../Notice.svelte';
  import Deliveries from '../Deliveries.svelte';
  import AddingUp from './AddingUp.svelte';

  let { clerk, standing }: { clerk: Clerk; standing: Standing } = $props();
  const { definition } = $derived(standing.charter);
  const sizes = $derived(standing.counted.map(({ length }) => length));
  const silent = $derived(standing.centres.filter(({ count, revoked }) => count === null && !revoked));
  const unheard = $derived(
    silent.length === 0
      ? ''
      : ` There is no poll workers’ count from ${listOf(
          silent.map(({ code }) => `centre ${code}`),
          12,
        )}. Their devices may still hold spoils, and a ballot counts if its spoil comes after the seal.`,
  );
  const pooled = $derived.by(() => {
    const small = new Set(smallGroups(definition, sizes).map(({ style }) => style));
    return definition.styles.flatMap(({ id }, style) =>
      small.has(style) || (sizes[style] > 0 && !printsSerial(definition, style)) ? `${id} (${sizes[style]})` : [],
    );
  });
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
        board has {plural(ballots, 'ballot')} from it.
      </p>
      <p>
        {#if signedOff === null}Have its poll worker choose “Sign off for good”, under Ballots on the kiosk.{/if}
        {#if clerk.papers.server}
          If it is online, it sends its own entries: press “Read the board again”. If not, take its delivery.
        {:else}
          Take its newest delivery.
        {/if}
        Write it off only if the kiosk is lost.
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
  {#if silent.length > 0}
    <Notice
      tone="warn"
      title="No count yet from {silent.length > 1 ? 'centres' : 'centre'} {listOf(
        silent.map(({ code }) => code),
        8,
      )}"
    >
      <p>
        Every enrolled centre must post a count, even of none. Otherwise the roll stands in for the counts of all
        centres: the audit takes each voter who is neither counted nor excluded for a missing ballot, which can force a
        full hand count. Ask for the count before you seal.
      </p>
    </Notice>
  {/if}
  {#if pooled.length > 0}
    <Notice tone="info" title="{plural(pooled.length, 'ballot style')} will be pooled with local ballots">
      <p>{listOf(pooled, 12)}.</p>
      <p>
        Their ballots count, and are never decrypted apart. After the seal, join local ballots to them on the Audit
        page.
      </p>
    </Notice>
  {/if}
  {#if standing.awaited.length === 0}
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
  <p>The seal counts {count(sum(sizes))} of {ballotWords(standing)}.</p>
  {#if standing.held}
    <Notice tone="bad" title="The count cannot go on"><p>{capitalised(standing.held)}.</p></Notice>
  {:else if standing.canAddUp && !standing.join}
    <AddingUp {clerk} {standing} />
  {/if}
{/if}
