<!-- @component What went wrong with a board, where no envelope's answer is there to say it. -->
<script lang="ts">
  import type { ListedPin } from '../../phone/types';
  import Button from '../Button.svelte';
  import { plural } from '../format';
  import Notice from '../Notice.svelte';
  import Advice from './Advice.svelte';
  import type { Phone } from './phone.svelte';
  import Remove from './Remove.svelte';
  import SaveEvidence from './SaveEvidence.svelte';
  import { DIRECTORY_WORDS, OUTCOME_WORDS, type Words } from './words';

  /** `told` is the fingerprint of the election whose envelope is on the screen. */
  let { phone, told }: { phone: Phone; told?: string } = $props();

  function wordsFor(pin: ListedPin): Pick<Words, 'tone' | 'title' | 'meaning'> {
    const kind = phone.troubles[pin.fingerprint]?.kind ?? 'unreachable';
    if (pin.isDirectory) return DIRECTORY_WORDS[kind];
    const fault = phone.isWithdrawn(pin) ? 'withdrawn' : kind;
    if (fault !== 'unreachable') {
      const words = OUTCOME_WORDS[fault];
      return { ...words, meaning: `${words.meaning} ${words.next[0]}` };
    }
    return {
      tone: 'warn',
      title: 'An election’s details have not arrived',
      meaning:
        'This phone needs a signal once, before it can check that election’s stickers. A poll worker can also check yours.',
    };
  }

  // Not while a board is being asked, nor before.
  const unmet = $derived(
    phone.task.running
      ? []
      : phone.held.pins.filter(({ fingerprint }) => phone.task.state.is !== 'idle' || fingerprint in phone.troubles),
  );
</script>

{#each phone.held.directories as { fingerprint, forked } (fingerprint)}
  {const kind = $derived(forked ? 'fork' : phone.troubles[fingerprint]?.kind)}
  {#if kind && kind !== 'unreachable'}
    {const { tone, title, meaning } = $derived(DIRECTORY_WORDS[kind])}
    <div role="alert"><Notice {tone} {title}><p>{meaning}</p></Notice></div>
  {/if}
{/each}

{#each phone.held.elections as { fingerprint, jurisdiction, fork, withdrawn } (fingerprint)}
  {const fault = $derived(withdrawn ? 'withdrawn' : phone.troubles[fingerprint]?.kind)}
  {#if fingerprint === told}
    <!-- Its answer says so. -->
  {:else if fork}
    <Advice words={OUTCOME_WORDS.fork} subject={jurisdiction}><SaveEvidence evidence={fork} name="fork" /></Advice>
  {:else if fault && fault !== 'unreachable'}
    {const words = $derived(OUTCOME_WORDS[fault])}
    <Notice tone={words.tone} title="{jurisdiction}: {words.title}"><p>{words.meaning} {words.next[0]}</p></Notice>
  {/if}
{/each}

{#each unmet as pin (pin.fingerprint)}
  {const { tone, title, meaning } = $derived(wordsFor(pin))}
  {const parked = $derived(phone.parked.filter(({ fingerprint }) => fingerprint === pin.fingerprint).length)}
  <div role="alert">
    <Notice {tone} title={pin.listed ? `${pin.listed.as}: ${title}` : title}>
      <p>{meaning}</p>
      {#if parked > 0}<p>This phone keeps {plural(parked, 'sticker')} for it, not yet confirmed.</p>{/if}
      <p class="muted small"><code>{pin.fingerprint}</code></p>
      <div class="row">
        <Button onclick={() => phone.meet()}>Try again</Button>
        {#if parked > 0}
          <Remove
            label="Remove it"
            question="This phone will forget the election, with its stickers."
            onremove={() => phone.forget(pin)}
          />
        {:else}
          <Button onclick={() => phone.forget(pin)}>Remove it</Button>
        {/if}
      </div>
    </Notice>
  </div>
{/each}
