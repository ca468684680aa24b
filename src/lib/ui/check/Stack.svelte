<!-- @component Every envelope that this phone remembers. -->
<script lang="ts">
  import { outcomeOf } from '../../phone/outcome';
  import Badge from '../Badge.svelte';
  import Button from '../Button.svelte';
  import { moment, plural } from '../format';
  import Icon from '../Icon.svelte';
  import Notice from '../Notice.svelte';
  import Section from '../Section.svelte';
  import type { Tone } from '../tone';
  import type { Phone } from './phone.svelte';
  import Remove from './Remove.svelte';
  import { OUTCOME_WORDS } from './words';

  let { phone, onopen }: { phone: Phone; onopen: (id: string) => void } = $props();

  const URGENCY: Tone[] = ['bad', 'warn', 'neutral', 'info', 'good'];

  const rows = $derived(
    phone.held.envelopes
      .flatMap((envelope) => {
        const election = phone.electionOf(envelope);
        if (!election) return [];
        const trouble = phone.troubles[election.fingerprint];
        return [{ envelope, election, trouble, words: OUTCOME_WORDS[outcomeOf(election, envelope, trouble)] }];
      })
      .sort((a, b) => URGENCY.indexOf(a.words.tone) - URGENCY.indexOf(b.words.tone)),
  );
  const ids = $derived(rows.map(({ envelope }) => envelope.id));
  const anyQuick = $derived(rows.some(({ envelope }) => envelope.answer?.method.is === 'quick'));
  const busy = $derived(phone.task.running);
</script>

<Section
  title="{plural(rows.length, 'envelope')} on this phone"
  intro="Problems come first. Open an envelope to see what to do, and to compare its voter number and address."
>
  {#if rows.some(({ trouble }) => trouble?.kind === 'unreachable')}
    <div role="status">
      <Notice tone="neutral" title="A board could not be reached"><p>Some of these answers may be old.</p></Notice>
    </div>
  {/if}
  <div class="row">
    <Button primary disabled={busy} onclick={() => phone.check(ids)}>Check them all</Button>
    {#if anyQuick}
      <Button disabled={busy} onclick={() => phone.check(ids, true)}>Check them all thoroughly</Button>
    {/if}
  </div>
  <ul class="card ruled">
    {#each rows as { envelope: { id, voter, answer }, election, words } (id)}
      <li>
        <button type="button" onclick={() => onopen(id)}>
          <span class="top"><code>{voter}</code><Badge tone={words.tone} text={words.short} /></span>
          <span class="muted small">
            {election.rehearsal ? 'Rehearsal · ' : ''}{election.jurisdiction}
            {answer ? ` · ${answer.method.is} check, ${moment(answer.time)}` : ''}
          </span>
          <Icon name="arrow" />
        </button>
      </li>
    {/each}
  </ul>
  <div class="row">
    <Remove
      label="Remove them all"
      question="This phone will forget every sticker and receipt. To check them again you would need the envelopes."
      onremove={() => phone.remove(ids)}
    />
  </div>
</Section>

<style>
  li button {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    align-items: center;
    gap: 0.125rem 0.75rem;
    width: 100%;
    padding: 0.75rem 1rem;
    border: 0;
    background: var(--surface);
    outline-offset: -3px;
    text-align: left;
    cursor: pointer;
  }
  li button:hover {
    background: var(--action-wash);
  }
  li button > :global(svg) {
    grid-area: 1 / 2 / 3;
    color: var(--action);
  }
  .top {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 0.25rem 0.75rem;
  }
  code {
    font-size: 1.125rem;
    font-weight: 700;
  }
</style>
