<script lang="ts">
  import type { Overview } from '../../intake/overview';
  import type { PaperFacts } from '../../intake/paper-desk';
  import Sheet from '../Sheet.svelte';
  import Signatures from '../Signatures.svelte';
  import { letterheadOf, placeOf } from './words';

  let { overview, papers }: { overview: Overview; papers: PaperFacts[] } = $props();
</script>

{#each papers as paper (paper.id)}
  <Sheet head={letterheadOf(overview)} title="Placeholder">
    <p class="large"><strong>{placeOf(paper)}</strong></p>
    <p>Serial number <strong><code>{paper.serial}</code></strong></p>
    <p>
      The paper from this position matches no electronic ballot, and is in the paper-only stack. This sheet counts as
      one position. In a rescan, type its serial number.
    </p>
    <Signatures names={['Pulled by']} />
  </Sheet>
{/each}
