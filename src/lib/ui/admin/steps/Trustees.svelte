<script lang="ts">
  import { range } from '../../../base/lists';
  import { capitalised } from '../../../base/words';
  import { checkTrustee, majorityOf, named, quorumOf } from '../../../county/drafting';
  import { shortFingerprint } from '../../../exchange/enrolment';
  import Button from '../../Button.svelte';
  import Enrol from '../../office/Enrol.svelte';
  import Select from '../../Select.svelte';
  import type { Clerk } from '../clerk.svelte';
  import SpareKeys from '../SpareKeys.svelte';

  let { clerk }: { clerk: Clerk } = $props();
  const { papers } = $derived(clerk);
  const guardians = $derived(named(papers, 'guardian').length);
  const quorums = $derived(range(guardians + 1).slice(majorityOf(guardians)));
</script>

<p>
  <strong>Guardians</strong> each hold part of the key. <strong>Mixers</strong> shuffle the ballots, in the order named. Each
  makes an enrolment file on the Guardian or Mix page, and hands it to you. Name at least three guardians and two mixers who
  do not answer to one another. An election needs one mixer even if every style is counted together with local ballots, and
  then never calls on it.
</p>
<p>
  <strong>Witnesses</strong> are optional. They keep the board to one history, and each must run a small server. Their
  file is the text that <code>merge-vote keygen</code> printed.
</p>
<Enrol
  check={(file, enrolment) => checkTrustee(papers, file, enrolment)}
  onaccept={(enrolment) => clerk.change({ trustees: [...papers.trustees, enrolment] })}
/>
{#if papers.trustees.length > 0}
  <ul class="card ruled breakable">
    {#each papers.trustees as trustee (trustee)}
      <li class="row spread">
        <span>
          <strong>{capitalised(trustee.role)} “{trustee.name}”</strong><br /><code>{shortFingerprint(trustee)}</code>
        </span>
        <Button
          aria-label="Remove {trustee.role} {trustee.name}"
          onclick={() => clerk.change({ trustees: papers.trustees.filter((other) => other !== trustee) })}
        >
          Remove
        </Button>
      </li>
    {/each}
  </ul>
{/if}
{#if guardians > 0}
  <Select
    label="Guardians needed to decrypt"
    hint="It must be more than half of them."
    choices={quorums.map((quorum) => [quorum, `${quorum} of ${guardians}`])}
    bind:value={() => quorumOf(papers), (quorum) => clerk.change({ quorum })}
  />
  <SpareKeys {guardians} quorum={quorumOf(papers)} />
{/if}

<style>
  li {
    padding: 0.625rem var(--inset);
  }
</style>
