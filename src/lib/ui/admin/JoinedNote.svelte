<!-- @component What a tally holds once local ballots have joined the remote ones. -->
<script lang="ts">
  import { plural } from '../format';
  import Notice from '../Notice.svelte';

  let { remote, joined, isWhole }: { remote: number; joined: number; isWhole: boolean } = $props();

  const [far, near] = $derived([plural(remote, 'remote ballot'), plural(joined, 'local ballot')]);
</script>

{#if isWhole}
  <p>
    <strong>This is the canvass total for the whole county.</strong> It holds {far}, the {near} that joined them, and every
    other local ballot in the audit’s files, each once. Do not add your tabulator’s totals to it, but only the votes of ballots
    that those files lack.
  </p>
{:else if joined === 0}
  <p><strong>This is the tally of {far}.</strong> The county had no local ballot to hide them among.</p>
{:else}
  <p>
    <strong>This is the tally of {far} and {near} together.</strong> Your tabulator has counted those local ballots too, so
    adding its totals would count them twice. The canvass total appears here once the audit is frozen.
  </p>
{/if}
{#if joined > 0}<Notice tone="warn" title="Publish no tabulator total that holds the joined local ballots">
    <p>That goes for the county, a precinct and a batch alike. The difference would show the remote voters’ votes.</p>
  </Notice>{/if}
