<!-- @component The directory's centres that the county has not enrolled. -->
<script lang="ts">
  import type { CentresCompared } from '../../county/listed-centres';
  import Button from '../Button.svelte';
  import { listOf, plural } from '../format';
  import Notice from '../Notice.svelte';
  import Paged from '../Paged.svelte';
  import type { Clerk } from './clerk.svelte';

  let { clerk, centres }: { clerk: Clerk; centres: CentresCompared } = $props();
  const { fresh, clashing } = $derived(centres);
</script>

{#if fresh.length > 0}
  <div class="stack">
    <h3>Listed, and not enrolled: {plural(fresh.length, 'centre')}</h3>
    <p>
      Each centre that you enrol must post a count, even of none. If one does not, the audit must treat every voter who
      did not vote as a missing ballot, which can force a full hand count.
    </p>
    {#if fresh.length > 1}
      <div class="row">
        <Button primary onclick={() => clerk.enrolListed(fresh)}>Enrol all {plural(fresh.length, 'centre')}</Button>
      </div>
    {/if}
    <Paged items={fresh} label="Listed centres">
      {#snippet item(centre)}
        <span>Centre “{centre.code}”</span>
        <Button aria-label="Enrol “{centre.code}”" onclick={() => clerk.enrolListed([centre])}>Enrol</Button>
      {/snippet}
    </Paged>
  </div>
{:else if clashing.length === 0}
  <p>The directory lists no centre that you have not enrolled.</p>
{/if}
{#if clashing.length > 0}
  <Notice tone="warn" title="Cannot be enrolled: {listOf(clashing.map(({ code }) => `“${code}”`))}">
    <p>
      This board has that code for another key. Ask the office which is right. A centre with a new key needs a new code.
    </p>
  </Notice>
{/if}
