<script lang="ts">
  import type { InputSummary } from '../../audit-room/inputs';
  import { counted } from '../../base/words';
  import Button from '../Button.svelte';
  import { plural } from '../format';
  import Notice from '../Notice.svelte';
  import { KINDS } from './words';

  let { input, onremove }: { input: InputSummary; onremove: () => unknown } = $props();
  const { name, kind, format, cards, batchCount, warnings } = $derived(input);
</script>

<div class="input card stack tight">
  <div class="row spread">
    <p>
      <strong>{name}</strong><br />
      {KINDS[kind]}{kind === 'cvr' ? ` (${format})` : ''}: {cards > 0 ? `${plural(cards, 'card')} in ` : ''}{counted(
        batchCount,
        'batch',
        'batches',
      )}
    </p>
    <Button onclick={onremove}>
      Remove<span class="visually-hidden">{name}</span>
    </Button>
  </div>
  {#if warnings.length > 0}
    <Notice tone="warn" title={plural(warnings.length, 'warning')}>
      {#each warnings.slice(0, 20) as warning, i (i)}<p class="small">{warning}</p>{/each}
    </Notice>
  {/if}
</div>

<style>
  .input {
    position: relative;
    padding-block: 0.75rem;
    overflow-wrap: anywhere;
  }
</style>
