<script lang="ts">
  import { download } from '../download';
  import Icon from '../Icon.svelte';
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
  <button class="button" type="button" onclick={save}><Icon name="download" />Save the record</button>
</div>
