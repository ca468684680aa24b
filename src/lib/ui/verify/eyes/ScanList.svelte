<!-- @component A list of stickers, from a hand scanner, a camera, the clipboard or a file. -->
<script lang="ts">
  import { counted } from '../../../base/words';
  import { parseSticker, STICKER_PREFIX } from '../../../election/sticker';
  import { parseStack, parseStickers, readLines } from '../../../formats/observed';
  import { openSticker } from '../../../protocol/stickers';
  import Button from '../../Button.svelte';
  import { CameraSwitch } from '../../camera.svelte';
  import CameraView from '../../CameraView.svelte';
  import Choice from '../../Choice.svelte';
  import Field from '../../Field.svelte';
  import Notice from '../../Notice.svelte';
  import type { StartScanner } from '../../scanner';
  import TextField from '../../TextField.svelte';
  import FileButtons from './FileButtons.svelte';
  import type { Scanned } from './notebook.svelte';

  interface Props {
    /** Of its file. */
    name: string;
    /** Envelopes in a stack, and not stickers in voters' hands. */
    isStack: boolean;
    isOpen: boolean;
    items: Scanned[];
    startScanner?: StartScanner;
  }
  let { name, isStack, isOpen, items = $bindable(), startScanner }: Props = $props();

  const SHOWN = 5;
  const UNREADABLE = '?';
  let text = $state('');
  let voter = $state('');
  let error: string | undefined = $state();
  /** Not added until the observer says so, as one slip of the scanner would accuse somebody. */
  let repeats: Scanned[] = $state.raw([]);
  const camera = new CameraSwitch(() => startScanner?.(STICKER_PREFIX));

  const thing = $derived(isStack ? 'envelope' : 'sticker');
  const latest = $derived([...items.entries()].slice(-SHOWN).reverse());

  function add(scanned: Scanned[]): void {
    const before = items;
    const places = Object.fromEntries([...before, ...scanned].map(({ code }, i) => [code, i] as const).reverse());
    const isNew = ({ code }: Scanned, i: number): boolean => code === UNREADABLE || places[code] === before.length + i;
    items = [...before, ...scanned.filter(isNew)];
    repeats = scanned.filter((each, i) => !isNew(each, i));
    [error, voter] = [undefined, ''];
  }

  function take(pasted: string): void {
    // Mail programs break a code into lines, and a paste may hold many codes.
    const codes = pasted
      .replace(/\s/g, '')
      .toUpperCase()
      .split(new RegExp(`(?=${STICKER_PREFIX})`));
    if (codes.every((code) => parseSticker(code)))
      add(codes.map((code) => ({ code, voter: voter.trim() || undefined })));
    else error = `That is not a sticker’s code, and was not added. A code is long, and starts with ${STICKER_PREFIX}`;
  }

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    take(text);
    text = '';
  }

  function nameOf({ code, voter: handedTo }: Scanned): string {
    const signedFor = openSticker(code)?.decoded.body.voter;
    const own = signedFor === undefined ? 'No readable sticker' : `Voter ${signedFor}`;
    return handedTo ? `${own}, handed to ${handedTo}` : own;
  }

  async function load(file: { name: string; blob: Blob }): Promise<void> {
    const read = (isStack ? parseStack : parseStickers)(file.name, await readLines(file));
    add(read.map((each) => ({ ...each, code: each.code.toUpperCase() })));
  }

  const lineOf = ({ code, voter, badInk }: Scanned): string =>
    `${[code, badInk ? 'ink' : voter].filter(Boolean).join(' ')}\n`;

  $effect(() => {
    if (!isOpen) camera.close();
  });
</script>

{#if !isStack}
  <TextField
    label="The number of the voter who was handed it"
    hint="If you know it. Enter it before you scan."
    bind:value={voter}
  />
{/if}
<form onsubmit={submit}>
  <Field label="The sticker’s code" hint="Click here and use a hand scanner, or paste one code or many." {error}>
    {#snippet children(control)}
      <div class="row">
        <input {...control} type="text" autocomplete="off" spellcheck="false" bind:value={text} />
        <button class="button">Add</button>
      </div>
    {/snippet}
  </Field>
</form>
{#if startScanner || isStack}
  <div class="row">
    {#if startScanner}
      <Button icon="camera" onclick={camera.toggle}>{camera.label}</Button>
    {/if}
    {#if isStack}
      <button class="button" type="button" onclick={() => add([{ code: UNREADABLE }])}>
        Add one that will not scan
      </button>
    {/if}
  </div>
{/if}
{#if camera.scanner}
  <CameraView
    scanner={camera.scanner}
    target="the large square code on the sticker"
    oncode={take}
    onfailure={(message) => (camera.close(), (error = message))}
  />
{/if}
<div role="status" class="stack tight">
  <p><strong>{counted(items.length, thing)} in this list.</strong></p>
  {#if repeats.length > 0}
    <Notice tone="warn" title="Already in the list, so not added: {counted(repeats.length, 'code')}">
      {#if isStack}
        <p>Two envelopes with the same sticker are a finding. One envelope scanned twice is not.</p>
        <div class="row">
          <button class="button" type="button" onclick={() => ([items, repeats] = [[...items, ...repeats], []])}>
            It is another envelope: add it
          </button>
        </div>
      {/if}
    </Notice>
  {/if}
</div>
{#if latest.length > 0}
  <ul class="bare-list small" aria-label="The latest scans">
    {#each latest as [i, item] (i)}
      <li class="row">
        <span class="name">{i + 1}. {nameOf(item)}</span>
        {#if isStack}
          <Choice
            label="Bad ink signature"
            checked={!!item.badInk}
            onchange={(badInk) => (items = items.with(i, { ...item, badInk }))}
          />
        {/if}
        <button
          class="button"
          type="button"
          aria-label="Remove number {i + 1}"
          onclick={() => (items = items.toSpliced(i, 1))}
        >
          Remove
        </button>
      </li>
    {/each}
  </ul>
{/if}
<FileButtons name="{name}.txt" text={() => items.map(lineOf).join('')} onfile={load} />

<style>
  form input {
    flex: 1 1 10rem;
  }
  form .button,
  li .button {
    flex-grow: 0;
  }
  li {
    padding-block: 0.25rem;
    border-top: 1px solid var(--line);
  }
  .name {
    flex: 1 1 9rem;
  }
</style>
