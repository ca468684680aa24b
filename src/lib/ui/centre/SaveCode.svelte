<!-- @component A code as a file, for devices that cannot see each other's screens. -->
<script lang="ts">
  import Button from '../Button.svelte';
  import { download } from '../download';

  let { code, name }: { code: string; name: string } = $props();
</script>

<div class="row">
  <Button icon="download" onclick={() => download(new Blob([`${code}\n`]), `${name}.txt`)}>
    Save the code as a file
  </Button>
</div>
