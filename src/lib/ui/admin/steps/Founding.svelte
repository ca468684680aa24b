<script lang="ts">
  import { lacksReturnAddress, majorityOf, named, quorumOf } from '../../../county/drafting';
  import { variantWords } from '../../../county/variant-advice';
  import { closingWords } from '../../../election/closing';
  import { shareText } from '../../../election/share';
  import { languageName, languagesOf } from '../../../election/wording';
  import Confirm from '../../Confirm.svelte';
  import { count, listOf, percent, plural } from '../../format';
  import Notice from '../../Notice.svelte';
  import type { Clerk } from '../clerk.svelte';
  import Cautions from '../definition/Cautions.svelte';
  import Proofs from '../definition/Proofs.svelte';
  import SmallGroups from '../SmallGroups.svelte';
  import SpareKeys from '../SpareKeys.svelte';

  let { clerk }: { clerk: Clerk } = $props();
  const { papers, standing, definition } = $derived(clerk);
  const { guardians, mixers, witnesses, quorum, witnessQuorum } = $derived(
    standing?.charter ?? {
      ...{ guardians: named(papers, 'guardian'), mixers: named(papers, 'mixer'), witnesses: named(papers, 'witness') },
      ...{ quorum: quorumOf(papers), witnessQuorum: majorityOf(named(papers, 'witness').length) },
    },
  );
  let proofing = $state(false);
  const supermajorities = $derived(
    (definition?.contests ?? []).flatMap(({ name, threshold, options }) =>
      threshold ? `${name}: “${options[0].name}” needs at least ${shareText(threshold)}` : [],
    ),
  );
  const lines = $derived(standing ? [...standing.roll.values()] : clerk.newLines);
  const names = (people: { name: string }[]): string =>
    listOf(
      people.map(({ name }) => name),
      16,
    );
</script>

{#if definition}
  <p>
    {standing
      ? 'Apart from the roll, none of this can change any more.'
      : 'Read this through. Once the election is founded, only its roll and voting centres can change.'}
  </p>
  <dl class="facts card">
    <dt>Title</dt>
    <dd>{definition.title}</dd>
    <dt>Kind</dt>
    <dd>{clerk.isRehearsal ? 'Rehearsal' : 'Live'}</dd>
    <dt>County</dt>
    <dd>{definition.jurisdiction || 'Not given'}</dd>
    <dt>Date</dt>
    <dd>{definition.date || 'Not given'}</dd>
    <dt>Kiosks close</dt>
    <dd>{definition.closes ? closingWords(definition.closes) : 'When they learn that voting is closed'}</dd>
    <dt>Papers come back</dt>
    <dd>{definition.ballotBox ? 'In a ballot box' : 'By mail'}</dd>
    <dt>Variant</dt>
    <dd>{variantWords(definition)}</dd>
    <dt>Return address</dt>
    <dd>{definition.returnAddress.join(', ') || 'Not given'}</dd>
    <dt>Ballots</dt>
    <dd>{plural(definition.contests.length, 'contest')} on {plural(definition.styles.length, 'ballot style')}</dd>
    <dt>Languages</dt>
    <dd>
      {listOf(
        languagesOf(definition).map((tag) => languageName(tag, 'en')),
        25,
      )}
    </dd>
    <dt>Supermajorities</dt>
    <dd>
      {#each supermajorities as rule, i (i)}<div>{rule}</div>{:else}None{/each}
    </dd>
    <dt>Risk limit</dt>
    <dd>{percent(definition.riskLimit / 1000)}</dd>
    <dt>Minimum group</dt>
    <dd>{definition.waiveMinimumGroup ? 'Waived' : count(definition.minimumGroup)}</dd>
    <dt>Guardians</dt>
    <dd>{names(guardians)}; it takes {quorum} to decrypt</dd>
    <dt>Mixers, in order</dt>
    <dd>{names(mixers)}</dd>
    <dt>Witnesses</dt>
    <dd>{witnesses.length > 0 ? `${names(witnesses)}; ${witnessQuorum} must sign` : 'None'}</dd>
    <dt>Roll</dt>
    <dd>{plural(lines.length, 'voter')} with a card</dd>
  </dl>
  <details bind:open={proofing}>
    <summary>Read the ballots</summary>
    {#if proofing}<div class="stack"><Proofs {definition} rehearsal={clerk.isRehearsal} /></div>{/if}
  </details>
  {#if !standing}<Cautions {definition} />{/if}
  <SpareKeys guardians={guardians.length} {quorum} />
  <SmallGroups {definition} {lines} />
  {#if !standing && lacksReturnAddress(papers)}
    <Notice tone="warn" title="A live election needs a return address">
      <p>It is printed on every sticker. Enter it under “Define the election”, save, and come back here.</p>
    </Notice>
  {:else if !standing}
    <Confirm
      label="Found the election"
      warning="This fixes the ballots, variant, guardians, mixers and witnesses under one fingerprint, and posts the roll so far."
      primary
      onconfirm={() => clerk.found()}
    />
  {/if}
{/if}
