<!-- @component A code as a file, for devices that cannot see each other's screens. -->
<script lang="ts">
  import { download } from '../download';
  import Icon from '../Icon.svelte';

  let { code, name }: { code: string; name: string } = $props();
</script>

<div class="row">
  <button class="button" type="button" onclick={() => download(new Blob([`${code}\n`]), `${name}.txt`)}>
    <Icon name="download" />Save the code as a file
  </button>
</div>
