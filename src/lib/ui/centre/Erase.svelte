<script lang="ts">
  import Confirm from '../Confirm.svelte';
  import Notice from '../Notice.svelte';
  import { messageOf } from '../../base/errors';
  import type { AnyLink } from './link.svelte';

  let { link }: { link: AnyLink } = $props();
  let failure = $state('');

  async function erase(): Promise<void> {
    failure = '';
    try {
      await link.call((jobs) => jobs.erase());
      await link.restart();
    } catch (error) {
      failure = messageOf(error);
    }
  }
</script>

<Confirm
  label="Erase this device"
  warning="Its keys and all that it stores are deleted, ready for another election. This works only before voting opens, or once the county has sealed the ballots."
  onconfirm={erase}
/>
{#if failure}
  <div role="alert"><Notice tone="bad" title="Nothing was erased"><p>{failure}</p></Notice></div>
{/if}
