<script lang="ts">
  import Badge from '../Badge.svelte';
  import Paged from '../Paged.svelte';
  import type { LeadProps } from './props';
  import Reasoned from './Reasoned.svelte';

  let { link, overview, lead }: LeadProps = $props();
  const { variant } = $derived(overview.definition);

  const admit = (number: string, reason: string): Promise<boolean> =>
    link.act(
      'Posting to the board',
      (jobs) => jobs.admit(number, reason),
      `Envelope ${number} is admitted as a local ballot.`,
    );
</script>

<p>
  An electronic ballot that reached the board after the seal is not counted, and the audit assumes the worst of it. If
  its envelope came in time, the canvass board can admit the paper as a local ballot, until the audit begins.
</p>
{#if lead.late.length === 0}
  <p><strong>No such envelope has been scanned.</strong></p>
{:else}
  <Paged items={lead.late} label="Late ballots">
    {#snippet item({ number, voter, isAdmitted })}
      <span><strong>Envelope {number}</strong>, voter {voter}</span>
      {#if isAdmitted}
        <Badge tone="good" text="Admitted" />
      {:else if overview.phase === 'sealed'}
        <Reasoned
          label="Admit {number}"
          confirm="Post the admission"
          hint="The canvass board’s decision, with the day that the envelope came. It goes on the public board, and cannot be undone."
          onreason={(reason) => admit(number, reason)}
        />
      {/if}
    {/snippet}
  </Paged>
  <p>
    Do not scan an admitted paper here. Shuffle it among local ballots of its style that are not yet counted, and count
    it with them.
    {#if variant === 'vault' || variant === 'batch'}
      Include it in that batch’s count on the manifest. The audit still assumes the worst of its electronic ballot.
      {#if variant === 'vault'}<strong>Do this before the join:</strong> the totals of ballots counted after it are public,
        however few they are.{/if}
    {:else}
      Note its batch: the audit asks for it.
    {/if}
  </p>
{/if}
