<script lang="ts">
  import type { Bytes } from '../../base/bytes';
  import Button from '../Button.svelte';
  import { download } from '../download';

  let { evidence, name }: { evidence: Bytes; name: string } = $props();
</script>

<div class="row">
  <Button primary icon="download" onclick={() => download(new Blob([evidence]), `${name}.evidence`)}>
    Save the evidence file
  </Button>
</div>
