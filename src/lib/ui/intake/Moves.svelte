<!-- @component Envelopes that lie in the wrong stack, now that more is known. -->
<script lang="ts">
  import type { EnvelopeFacts } from '../../intake/envelope-desk';
  import Button from '../Button.svelte';
  import { plural } from '../format';
  import Notice from '../Notice.svelte';
  import Paged from '../Paged.svelte';
  import type { IntakeLink } from './link.svelte';
  import { reasonOf, STACK_TITLES } from './words';

  let { link, moves }: { link: IntakeLink; moves: EnvelopeFacts[] } = $props();

  const strike = (number: string, other: string): Promise<boolean> =>
    link.act('Recording', (jobs) => jobs.markEnvelope(number, 'struck', `It is the same envelope as ${other}.`));
</script>

<Notice tone="warn" title="Move {plural(moves.length, 'envelope')}">
  <Paged items={moves} label="Envelopes to move">
    {#snippet item(envelope)}
      {const { number, at, stack, rival } = $derived(envelope)}
      <p>
        Move <strong>{number}</strong> from “{STACK_TITLES[at]}” to <strong>“{STACK_TITLES[stack ?? at]}”</strong>.
        {stack === 'accepted' ? 'Nothing stands against it any longer.' : reasonOf(envelope)}
      </p>
      <div class="row">
        <Button primary onclick={() => link.act('Recording', (jobs) => jobs.confirmMove(number))}>
          {number} is moved
        </Button>
        {#if rival?.isSameSticker}
          <Button onclick={() => strike(number, rival.number)}>One envelope bears both numbers</Button>
        {/if}
      </div>
    {/snippet}
  </Paged>
</Notice>
