<script lang="ts">
  import type { Choice, Offer } from '../../trustee/briefing';
  import TextField from '../TextField.svelte';

  let { offer, problem, onchoose }: { offer: Offer; problem?: string; onchoose: (choice: Choice) => void } = $props();

  const { choice } = $derived(offer);
  let dice = $state('');

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    onchoose(choice.task === 'audit' ? { ...choice, dice } : choice);
  }
</script>

<form class="card stack" aria-label={offer.title} onsubmit={submit}>
  <h2>{choice.task === 'skip' ? 'Only if a mixer does not answer' : 'What you are about to do'}</h2>
  {#each offer.what as line (line)}<p>{line}</p>{/each}
  <h3>Why the record allows it</h3>
  <ul class="stack tight">
    {#each offer.why as line (line)}<li>{line}</li>{/each}
  </ul>
  {#if choice.task === 'audit'}
    <TextField
      label="The dice roll"
      hint="Type the digits that you saw rolled. Do not copy them from the county’s message."
      error={problem}
      bind:value={dice}
    />
  {/if}
  <div class="row"><button class={['button', { primary: choice.task !== 'skip' }]}>{offer.title}</button></div>
</form>
