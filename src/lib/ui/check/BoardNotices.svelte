<!-- @component What went wrong with a board, where no envelope's answer is there to say it. -->
<script lang="ts">
  import Notice from '../Notice.svelte';
  import Advice from './Advice.svelte';
  import type { Phone } from './phone.svelte';
  import SaveEvidence from './SaveEvidence.svelte';
  import { OUTCOME_WORDS } from './words';

  /** `told` is the fingerprint of the election whose envelope is on the screen. */
  let { phone, told }: { phone: Phone; told?: string } = $props();

  // Not while a board is being asked, nor before.
  const unmet = $derived(
    phone.task.running
      ? []
      : phone.held.pins.filter(({ fingerprint }) => phone.task.state.is !== 'idle' || fingerprint in phone.troubles),
  );
</script>

{#each phone.held.elections as { fingerprint, jurisdiction, fork } (fingerprint)}
  {const trouble = $derived(phone.troubles[fingerprint])}
  {#if fingerprint === told}
    <!-- Its answer says so. -->
  {:else if fork}
    <Advice words={OUTCOME_WORDS.fork} subject={jurisdiction}><SaveEvidence evidence={fork} name="fork" /></Advice>
  {:else if trouble && trouble.kind !== 'unreachable'}
    {const words = $derived(OUTCOME_WORDS[trouble.kind])}
    <Notice tone={words.tone} title="{jurisdiction}: {words.title}"><p>{words.meaning} {words.next[0]}</p></Notice>
  {/if}
{/each}

{#each unmet as pin (pin.fingerprint)}
  {const trouble = $derived(phone.troubles[pin.fingerprint])}
  {const words = $derived(trouble && trouble.kind !== 'unreachable' ? OUTCOME_WORDS[trouble.kind] : undefined)}
  <div role="alert">
    <Notice tone={words?.tone ?? 'warn'} title={words?.title ?? 'An election’s details have not arrived'}>
      <p>
        {words
          ? `${words.meaning} ${words.next[0]}`
          : 'This phone needs a signal once, before it can check that election’s stickers. A poll worker can also check yours.'}
      </p>
      <p class="muted small"><code>{pin.fingerprint}</code></p>
      <div class="row">
        <button class="button" type="button" onclick={() => phone.meet()}>Try again</button>
        <button class="button" type="button" onclick={() => phone.forget(pin)}>Remove it</button>
      </div>
    </Notice>
  </div>
{/each}
