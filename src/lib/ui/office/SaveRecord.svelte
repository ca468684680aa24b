<script lang="ts">
  import Button from '../Button.svelte';
  import { download } from '../download';
  import type { OfficeLink } from './link.svelte';

  let { link, onsaved }: { link: OfficeLink; onsaved?: () => unknown } = $props();

  async function save(): Promise<void> {
    const zip = await link.run('Packing the record', (jobs) => jobs.record());
    // The size in its name tells the newest file on a stick from the others.
    if (zip) download(zip, `record-${link.standing?.fingerprint.slice(0, 4)}-${link.standing?.size}.zip`);
    if (zip) onsaved?.();
  }
</script>

<div class="row">
  <Button icon="download" onclick={save}>Save the record</Button>
</div>
