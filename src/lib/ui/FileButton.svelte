<!-- @component A button that takes files and acts on them at once. -->
<script lang="ts">
  import { chosenFiles } from './chosen-files';
  import Icon from './Icon.svelte';

  interface Props {
    label: string;
    accept?: string;
    multiple?: boolean;
    folder?: boolean;
    onfiles: (files: File[]) => void;
  }

  let { label, accept, multiple = false, folder = false, onfiles }: Props = $props();

  function take({ currentTarget }: { currentTarget: HTMLInputElement }): void {
    const files = chosenFiles(currentTarget);
    if (files.length > 0) onfiles(files);
  }
</script>

<div class="row">
  <label class="picker button">
    <input type="file" title="" {accept} {multiple} webkitdirectory={folder} onchange={take} /><Icon
      name={folder ? 'folder' : 'file'}
    />{label}
  </label>
</div>
