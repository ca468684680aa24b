<!-- @component A button that takes files and acts on them at once. -->
<script lang="ts">
  import Icon from '../Icon.svelte';

  let {
    label,
    multiple = false,
    folder = false,
    onfiles,
  }: { label: string; multiple?: boolean; folder?: boolean; onfiles: (files: File[]) => void } = $props();

  function take({ currentTarget }: { currentTarget: HTMLInputElement }): void {
    const files = [...(currentTarget.files ?? [])];
    // Otherwise choosing the same file again would raise no event.
    currentTarget.value = '';
    if (files.length > 0) onfiles(files);
  }
</script>

<div class="row">
  <label class="picker button">
    <input type="file" title="" {multiple} webkitdirectory={folder} onchange={take} /><Icon
      name={folder ? 'folder' : 'upload'}
    />{label}
  </label>
</div>
