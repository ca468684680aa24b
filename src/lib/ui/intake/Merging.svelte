<!-- @component Whose journals are in, and the way to bring the others. -->
<script lang="ts">
  import { LEAD } from '../../intake/names';
  import type { Work } from '../../intake/roster';
  import Badge from '../Badge.svelte';
  import Paged from '../Paged.svelte';
  import type { LeadProps } from './props';
  import TakeFiles from './TakeFiles.svelte';

  let { link, overview, lead, work }: LeadProps & { work: Work } = $props();

  const stations = $derived(lead.stations.filter(({ retired }) => retired === null));
  const last = $derived(work === 'envelopes' ? 'count its stacks' : 'hand in its papers');
</script>

{#if lead.stations.length > 1}
  <Paged items={stations} label="Journals" size={20}>
    {#snippet item({ number, name, label, finished })}
      <span>
        <strong>Station {name}</strong>: {number === LEAD ? 'this computer' : label}
        {#if !finished[work] && number !== LEAD}
          <br /><span class="muted small">
            It must {overview.plan > 0 ? `load plan ${overview.plan}, ` : ''}{last} and bring its journal.
          </span>
        {/if}
      </span>
      <Badge tone={finished[work] ? 'good' : 'warn'} text={finished[work] ? 'In' : 'Awaited'} />
    {/snippet}
  </Paged>
  <TakeFiles {link} label="Merge journals" />
{/if}
