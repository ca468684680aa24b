<!-- @component A field that hands over files as soon as they are chosen. -->
<script lang="ts">
  import { chosenFiles } from './chosen-files';
  import Field from './Field.svelte';
  import Icon from './Icon.svelte';

  interface Props {
    label: string;
    hint: string;
    disabled?: boolean;
    single?: boolean;
    onchoose: (files: File[]) => void;
  }
  let { label, hint, disabled, single = false, onchoose }: Props = $props();

  function take({ currentTarget }: { currentTarget: HTMLInputElement }): void {
    const files = chosenFiles(currentTarget);
    if (files.length > 0) onchoose(files);
  }
</script>

<Field {label} {hint}>
  {#snippet children(control)}
    <div class="row">
      <span class="picker button">
        <input {...control} type="file" multiple={!single} {disabled} title="" onchange={take} />
        <Icon name="file" />{single ? 'Choose a file' : 'Choose files'}
      </span>
    </div>
  {/snippet}
</Field>
