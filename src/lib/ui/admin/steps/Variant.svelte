<script lang="ts">
  import { adviceFor, choicesOf, choosing, follows, hasSerials, rollSizes } from '../../../county/variant-advice';
  import { joinsLocal, variantWords, type Choices } from '../../../county/variant-advice';
  import type { Definition } from '../../../election/definition';
  import Button from '../../Button.svelte';
  import Choice from '../../Choice.svelte';
  import { plural } from '../../format';
  import Notice from '../../Notice.svelte';
  import Paged from '../../Paged.svelte';
  import type { Clerk } from '../clerk.svelte';
  import { carryDraft } from '../definition/kept-draft';
  import Options from '../Options.svelte';

  let { clerk, definition }: { clerk: Clerk; definition: Definition } = $props();
  const { auditKind, roll } = $derived(clerk.papers);
  const sizes = $derived(rollSizes(roll, definition));
  const choices = $derived(choicesOf(definition));
  const advice = $derived(auditKind && adviceFor(definition, sizes, auditKind));

  function save(next: Definition): void {
    carryDraft(definition, next);
    void clerk.change({ definition: next });
  }

  const choose = (changes: Partial<Choices>): void => save(choosing(definition, { ...choices, ...changes }));
</script>

<p>
  A total of a few remote ballots can show how someone voted. The variants hide it in different ways. Your choice is
  saved as you make it, and is fixed when the election is founded.
</p>
<Options
  legend="How does the county audit its own ballots?"
  options={[
    ['ballots', 'Ballot by ballot', 'We compare single ballots with their cast vote records.'],
    ['undivided', 'Ballot by ballot, with one total only', 'The same, and no total of remote ballots may be public.'],
    ['batches', 'Batch by batch', 'We count whole batches by hand, or have only their totals.'],
  ] as const}
  value={auditKind}
  onchoose={(kind) => clerk.change({ auditKind: kind })}
/>
<div role="status">
  {#if advice}
    {const isTaken = $derived(follows(definition, advice))}
    <Notice tone={isTaken ? 'good' : 'info'} title="Recommended: {variantWords(choosing(definition, advice))}">
      {#each advice.reasons as reason (reason)}<p>{reason}</p>{/each}
      {#if isTaken}
        <p><strong>This is what you have chosen.</strong></p>
      {:else}
        <div class="row">
          <Button primary onclick={() => choose(advice)}>Use the recommendation</Button>
        </div>
      {/if}
    </Notice>
  {:else if auditKind}
    <Notice tone="info" title="Load the roll to get a recommendation" />
  {/if}
</div>

<Options
  legend="How the papers come back"
  options={[
    [false, 'By mail', 'Each voter mails an envelope with a sticker.'],
    [true, 'In a ballot box', 'Only if officials can carry it here under supervision. There are no envelopes.'],
  ]}
  value={definition.ballotBox ?? false}
  onchoose={(ballotBox) => save({ ...definition, ballotBox: ballotBox || undefined })}
/>
<Options
  legend="What is decrypted"
  options={[
    [undefined, 'Plain MERGE', 'The remote total is public. The audit opens each electronic ballot that it draws.'],
    ['oneaudit', 'ONEAudit', 'The same, but ballots whose paper is lost are opened only as one sum.'],
    ['vault', 'VAULT', 'All your cast vote records are encrypted too, and only the county’s total is public.'],
    [
      'batch',
      'Batch-MERGE',
      'Remote papers go in boxes with whole local batches. Only a box’s total is public, and the audit counts whole boxes.',
    ],
  ] as const}
  value={choices.variant}
  onchoose={(variant) => choose({ variant })}
/>
{#if choices.variant !== 'batch'}
  <h3>Styles under Sub-MERGE</h3>
  <p>
    Their papers have no serial number. Each style is counted together with local ballots that you pull from storage,
    and the audit draws more papers. A style with too few ballots at the seal is treated so in any case.
  </p>
  <div class="row">
    <Button onclick={() => choose({ sub: sizes.map(() => true) })}>Every style</Button>
    <Button onclick={() => choose({ sub: sizes.map(() => false) })}>No style</Button>
  </div>
  <Paged items={[...definition.styles.entries()]} label="Styles under Sub-MERGE">
    {#snippet item([style, { id }])}
      <Choice
        label="Style {id}: {plural(sizes[style], 'voter')}"
        bind:checked={() => choices.sub[style], (sub) => choose({ sub: choices.sub.with(style, sub) })}
      />
    {/snippet}
  </Paged>
{/if}
{#if hasSerials(definition)}
  <h3>Packing</h3>
  <Choice
    label="Pack each ballot before the mix. Mixing and verifying are then quicker."
    hint="It makes the seal slower, and changes nothing else. With few ballots it gains little."
    bind:checked={() => choices.pack, (pack) => choose({ pack })}
  />
{/if}
{#if joinsLocal(definition)}
  <Notice tone="warn" title="This changes what you can publish on election night">
    <p>
      Remote ballots will be tallied together with some or all of your local ones. A tabulator total that holds those
      local ballots must never be public: the difference would show the remote voters’ votes.
    </p>
  </Notice>
{/if}
