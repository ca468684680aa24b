<!-- @component The answer to an envelope that came after the audit's freeze. Nothing is recorded of it. -->
<script lang="ts">
  import { listed } from '../../base/words';
  import Verdict from '../Verdict.svelte';
  import type { Answer } from './link.svelte';
  import { reasonOf, STACK_TITLES, STACK_TONES } from './words';

  let { answer }: { answer: Answer | null } = $props();
</script>

{#if answer?.is === 'seen-envelope'}
  {const numbers = $derived(answer.envelopes.map(({ number }) => number))}
  <Verdict tone="info" subject="This sticker was scanned before the audit" title="It is not new mail">
    <p>It was numbered {listed(numbers)}. An envelope without that number has a copied sticker: set it aside.</p>
  </Verdict>
{:else if answer?.is === 'envelope'}
  {const { voter, style } = $derived(answer.envelope)}
  {const stack = $derived(answer.envelope.stack ?? 'rejected')}
  <Verdict
    tone={STACK_TONES[stack]}
    subject="After the freeze{voter ? ` · voter ${voter}` : ''}"
    title={stack === 'accepted' ? 'Keep for a hand count' : STACK_TITLES[stack]}
  >
    {#if stack === 'accepted'}
      <p>
        Check the ink signature, and write the voter’s number on it. Keep it unopened, with the later mail of style
        <strong>{style}</strong>. Only one envelope from each voter may count.
      </p>
    {:else}
      <p><strong>{reasonOf(answer.envelope)}</strong> Put it, unopened, in “{STACK_TITLES[stack]}”.</p>
    {/if}
  </Verdict>
{:else}
  <Verdict tone="neutral" icon="envelope" subject="The audit has begun" title="Check later mail">
    <p>It counts only in a hand count. A scan now tells whether its sticker is good, and records nothing.</p>
  </Verdict>
{/if}
