<script lang="ts">
  import type { Standing } from '../../../county/standing';
  import Button from '../../Button.svelte';
  import type { Clerk } from '../clerk.svelte';

  let { clerk, standing }: { clerk: Clerk; standing: Standing } = $props();
</script>

{#if standing.isAddedUp}
  <p>The encrypted sums are on the board, for the guardians to decrypt.</p>
{:else}
  <p>The ballots stay encrypted, and anyone can check the sums.</p>
  <div class="row">
    <Button primary onclick={() => clerk.act({ type: 'add-up' }, 'They are added up.')}>
      Add up the encrypted ballots
    </Button>
  </div>
{/if}
