<!-- @component In a rehearsal: simulated cards, which go through the same PIV client as real ones. -->
<script lang="ts">
  import { systemRandom } from '../../../crypto/random';
  import Button from '../../Button.svelte';
  import TextField from '../../TextField.svelte';
  import type { KioskLink } from '../jobs';
  import type { Readers } from '../reader.svelte';

  let { link, readers, voters }: { link: KioskLink; readers: Readers; voters: number } = $props();

  let number = $state('1');
  const place = $derived(/^\d+$/.test(number.trim()) ? Number(number) : 0);
  const error = $derived(place >= 1 && place <= voters ? '' : `Give a number from 1 to ${voters}.`);

  async function insert(kind?: 'unknown' | 'expired' | 'locked'): Promise<void> {
    if (error) return;
    const { practiceCard } = await import('../../../devices/card/practice-card');
    // 31 random bytes are below the curve's order.
    const secret = kind === 'unknown' ? Uint8Array.of(0, ...systemRandom.bytes(31)) : undefined;
    const card = practiceCard({
      secret: secret ?? (await link.call((jobs) => jobs.practiceSecret(place - 1))),
      ...{ name: `Practice card ${place}`, id: String(place).padStart(10, '0') },
      ...{ expired: kind === 'expired', locked: kind === 'locked' },
    });
    readers.practice.insert(card);
  }
</script>

<div class="staff stack" lang="en">
  <TextField
    label="Practice card of voter number"
    hint="Every practice card has the PIN 123456."
    {error}
    numeric
    bind:value={number}
  />
  <div class="row">
    <Button primary onclick={() => insert()}>Insert it</Button>
    {#each ['unknown', 'expired', 'locked'] as const as kind (kind)}
      <Button onclick={() => insert(kind)}>Try it {kind}</Button>
    {/each}
  </div>
</div>
