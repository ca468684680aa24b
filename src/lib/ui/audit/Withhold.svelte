<!-- @component What would give the remote tally away, once local ballots hide it. -->
<script lang="ts">
  import Notice from '../Notice.svelte';
</script>

<Notice tone="warn" title="What not to publish">
  <p>
    Do not publish or hand out your voting system’s own CVRs, or any total from it that includes the joined cards,
    whether for the county, a precinct or a batch. Subtracted from the result, these would show how the remote voters
    voted. Keep those files’ hashes private too.
  </p>
  <p>
    Report the canvass totals from this page. They hold the remote ballots and every local one that is in the files
    here, each once. Add only the votes of ballots that those files lack, such as provisional ones counted later.
  </p>
</Notice>
