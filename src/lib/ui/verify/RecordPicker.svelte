<!-- @component Chooses where the record is: a ZIP file, a folder or a web address. -->
<script lang="ts">
  import { messageOf } from '../../base/errors';
  import { chosenFiles } from '../chosen-files';
  import Field from '../Field.svelte';
  import { fileSize, plural } from '../format';
  import Icon from '../Icon.svelte';
  import { dropped, pickedFolder } from './local-record';
  import { recordName, type RecordInput } from './request';

  interface Props {
    record: RecordInput | undefined;
    error: string | undefined;
    /** Whether an evidence file will do. */
    evidence?: boolean;
    /** Leaves out the web address. */
    offline?: boolean;
  }
  let { record = $bindable(), error = $bindable(), evidence = true, offline = false }: Props = $props();
  const id = $props.id();

  let dragging = $state(false);

  function choose(chosen: RecordInput | undefined): void {
    record = chosen;
    error = undefined;
  }

  function pick(input: HTMLInputElement): void {
    const files = chosenFiles(input);
    if (input.webkitdirectory) choose(pickedFolder(files));
    else if (files.length > 0) choose({ kind: 'zip', file: files[0] });
  }

  const carriesFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes('Files') ?? false;

  function drag(event: DragEvent): void {
    if (!carriesFiles(event)) return;
    event.preventDefault();
    dragging = true;
  }

  function drop(event: DragEvent): void {
    dragging = false;
    // A drop on another file input, such as the packet's, is that input's own.
    const elsewhere = event.target instanceof HTMLInputElement && !event.target.closest('.zone');
    if (!event.dataTransfer || !carriesFiles(event) || (elsewhere && event.target.type === 'file')) return;
    event.preventDefault();
    dropped(event.dataTransfer).then(choose, (problem) => (error = messageOf(problem)));
  }

  const local = $derived(record?.kind === 'url' ? undefined : record);
  const localError = $derived(record?.kind === 'url' ? undefined : error);
</script>

<svelte:window ondragover={drag} ondragleave={() => (dragging = false)} ondrop={drop} />

<div class={['zone stack', { dragging, filled: local }]}>
  <p aria-live="polite">
    {#if local}
      <strong>{recordName(local)}</strong>
      <span class="muted">
        ({local.kind === 'zip' ? fileSize(local.file.size) : plural(local.files.length, 'file')})
      </span>
    {:else}
      Drop the record here, as a ZIP file or a folder. {#if evidence}An evidence file goes here too.{/if}
    {/if}
  </p>
  <div class="row">
    <label class="picker button">
      <input
        type="file"
        accept={evidence ? '.zip,.evidence' : '.zip'}
        aria-invalid={Boolean(localError)}
        aria-describedby={id}
        onchange={(event) => pick(event.currentTarget)}
      />
      <Icon name="file" />Choose a ZIP file
    </label>
    <label class="picker button">
      <input type="file" webkitdirectory onchange={(event) => pick(event.currentTarget)} />
      <Icon name="folder" />Choose a folder
    </label>
  </div>
  <p {id} class="error" role="alert">{localError}</p>
</div>
{#if !offline}
  <Field label="Or its web address" error={record?.kind === 'url' ? error : undefined}>
    {#snippet children(control)}
      <input
        {...control}
        type="url"
        spellcheck="false"
        bind:value={
          () => (record?.kind === 'url' ? record.url : ''), (url) => choose(url ? { kind: 'url', url } : undefined)
        }
      />
    {/snippet}
  </Field>
{/if}

<style>
  .zone {
    gap: 0;
    padding: 1.5rem 1rem;
    border: 2px dashed var(--edge);
    border-radius: var(--radius);
    text-align: center;
  }
  .filled,
  .dragging {
    border: 2px solid var(--action);
    background: var(--action-wash);
  }
  .row {
    justify-content: center;
    margin-top: 1rem;
  }
  .error:not(:empty) {
    margin-top: 1rem;
  }
</style>
