<script lang="ts">
  import type { Bytes } from '../../base/bytes';
  import { download } from '../download';
  import Icon from '../Icon.svelte';

  let { evidence, name }: { evidence: Bytes; name: string } = $props();
</script>

<div class="row">
  <button class="button primary" type="button" onclick={() => download(new Blob([evidence]), `${name}.evidence`)}>
    <Icon name="download" />Save the evidence file
  </button>
</div>
