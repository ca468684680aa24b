<!-- @component Warns of ballot styles with too few voters on the roll. -->
<script lang="ts">
  import { smallGroups } from '../../county/standing';
  import type { Definition } from '../../election/definition';
  import { printsSerial } from '../../election/variants';
  import { listOf } from '../format';
  import Notice from '../Notice.svelte';

  let { definition, lines }: { definition: Definition; lines: Iterable<{ style: number }> } = $props();

  const small = $derived.by(() => {
    const sizes = definition.styles.map(() => 0);
    for (const { style } of lines) sizes[style]++;
    return smallGroups(definition, sizes)
      .filter(({ style }) => printsSerial(definition, style))
      .map(({ style, size }) => `${definition.styles[style].id} (${size})`);
  });
</script>

{#if definition.waiveMinimumGroup}
  <Notice tone="warn" title="The minimum group is waived">
    <p>Where few people vote on a contest, the result can show how they voted.</p>
  </Notice>
{:else if small.length > 0}
  <Notice tone="info" title="Small groups">
    <p>These ballot styles have fewer than {definition.minimumGroup} voters on the roll: {listOf(small, 12)}.</p>
    <p>
      Guardians decrypt no group that small, because the result could show how its voters voted. The seal will pool each
      with local ballots, so their count must wait for the county’s cast vote records. No tabulator total that holds
      those local ballots may then be public, even on election night.
    </p>
  </Notice>
{/if}
