<!-- @component Chooses one optional file. -->
<script lang="ts">
  import Button from './Button.svelte';
  import { chosenFiles } from './chosen-files';
  import Field from './Field.svelte';
  import Icon from './Icon.svelte';

  interface Props {
    label: string;
    hint: string;
    accept?: string;
    file: File | undefined;
  }
  let { label, hint, accept, file = $bindable() }: Props = $props();
  let input: HTMLInputElement | undefined = $state();

  function take({ currentTarget }: { currentTarget: HTMLInputElement }): void {
    file = chosenFiles(currentTarget)[0] ?? file;
  }

  function remove(): void {
    file = undefined;
    input?.focus();
  }
</script>

<Field {label} {hint}>
  {#snippet children(control)}
    <div class="row">
      <span class="picker button">
        <input {...control} bind:this={input} type="file" {accept} title="" onchange={take} />
        <Icon name="file" />
        <span class="breakable" aria-live="polite">{file?.name ?? 'Choose a file'}</span>
      </span>
      {#if file}<Button aria-label="Remove {file.name}" onclick={remove}>Remove</Button>{/if}
    </div>
  {/snippet}
</Field>
