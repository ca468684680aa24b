<script lang="ts">
  import { download } from '../download';
  import Icon from '../Icon.svelte';
  import type { OfficeLink } from '../office/link.svelte';

  let { clerk, onsaved }: { clerk: OfficeLink; onsaved?: () => unknown } = $props();

  async function save(): Promise<void> {
    const zip = await clerk.run('Packing the record', (jobs) => jobs.record());
    // The size in its name tells the newest file on a stick from the others.
    if (zip) download(zip, `record-${clerk.standing?.fingerprint.slice(0, 4)}-${clerk.standing?.size}.zip`);
    if (zip) onsaved?.();
  }
</script>

<div class="row">
  <button class="button" type="button" onclick={save}><Icon name="download" />Save the record</button>
</div>
