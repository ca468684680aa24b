<script lang="ts">
  import { untrack } from 'svelte';
  import type { EnvelopeFacts } from '../../intake/envelope-desk';
  import { MARKS, type Mark } from '../../intake/lines';
  import Button from '../Button.svelte';
  import Select from '../Select.svelte';
  import type { IntakeLink } from './link.svelte';
  import Reasoned from './Reasoned.svelte';
  import { MARK_TITLES } from './words';

  let { link, envelope }: { link: IntakeLink; envelope: EnvelopeFacts } = $props();

  const others = $derived(MARKS.filter((mark) => mark !== envelope.mark));
  let chosen = $state(untrack(() => others[0]));

  function correct(mark: Mark, reason: string): void {
    const { number } = envelope;
    link.answerWith((jobs) => jobs.markEnvelope(number, mark, reason));
  }
</script>

<div class="row">
  {#if envelope.mark === 'in-order'}
    <Button onclick={() => correct('ink-signature', `${MARK_TITLES['ink-signature']}.`)}>Bad ink signature</Button>
  {/if}
  <Reasoned
    label="Correct {envelope.number}"
    confirm="Record the correction"
    hint="It stays in the journal, and may go on the public board. Name no voter."
    onreason={(reason) => correct(chosen, reason)}
  >
    <Select
      label="What is true of {envelope.number}"
      choices={others.map((mark) => [mark, MARK_TITLES[mark]])}
      bind:value={chosen}
    />
  </Reasoned>
</div>
