<!-- @component A page is never told whether a printer worked, so the poll worker types back what it printed. -->
<script lang="ts">
  import { systemRandom, uniformIntegers } from '../../../crypto/random';
  import type { StickerSize } from '../../../election/printouts';
  import Button from '../../Button.svelte';
  import TestPage from '../../papers/TestPage.svelte';
  import { print } from '../../print';
  import TextField from '../../TextField.svelte';

  let { size, rehearsal, onpass }: { size: StickerSize; rehearsal: boolean; onpass: () => void } = $props();

  const DIGITS = 4;
  const code = String(10 ** (DIGITS - 1) + uniformIntegers(systemRandom)(9 * 10 ** (DIGITS - 1)));
  const what = $derived(size === 'label' ? 'label' : 'page');
  let isPrinted = $state(false);
  let typed = $state('');

  $effect(() => void (typed.trim() === code && onpass()));
</script>

<div class="row">
  <Button icon="print" onclick={() => (print(TestPage, { code, size, rehearsal }), (isPrinted = true))}>
    Print a test {what}
  </Button>
</div>
{#if isPrinted}
  <div class="field">
    <TextField
      label="The number on the test {what}"
      hint="If nothing came out, check the printer’s power, paper and cable, and print again."
      error={typed.trim().length >= DIGITS ? 'That is not the number that was printed.' : ''}
      bind:value={typed}
    />
  </div>
{/if}

<style>
  .field {
    max-width: 24rem;
  }
</style>
