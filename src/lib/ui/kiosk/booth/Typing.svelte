<!-- @component A screen for typing one line. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { utf8 } from '../../../base/bytes';
  import { useComfort } from '../comfort.svelte';
  import Key from './Key.svelte';
  import Keypad from './Keypad.svelte';
  import Screen from './Screen.svelte';

  interface Props {
    title: string;

    hint?: string;
    value: string;
    mostBytes: number;
    digits?: boolean;
    required?: boolean;
    ondone: () => void;
    others?: Snippet;
  }
  let { title, hint, value = $bindable(), mostBytes, digits, required, ondone, others }: Props = $props();

  const comfort = useComfort();
  const { t } = comfort;
  const LETTERS = ['ABCDEFGHIJKLM', 'NOPQRSTUVWXYZ'];
  const rows = $derived([...(digits ? ['1234567890/,#'] : []), ...LETTERS, 'ÁÉÍÓÚÑ-’. \b']);
  let warning = $state('');

  function take(key: string): void {
    const next = key === '\b' ? [...value].slice(0, -1).join('') : value + key.toUpperCase();
    warning = utf8(next).length > mostBytes ? t('keys.full') : '';
    if (!warning) value = next;
    const told = key === '\b' ? value || t('keys.empty') : key === ' ' ? value : key;
    comfort.say([comfort.words(warning || told)]);
  }

  function finish(): void {
    if (!required || value.trim() !== '') return ondone();
    comfort.say([comfort.words((warning = t('keys.needed')))]);
  }
</script>

<Screen {title} {warning}>
  {#snippet lead()}
    {#if hint}<p>{hint}</p>{/if}
    <p class="typed" role="status">
      {#if value}<bdi>{value}</bdi>{:else}<em>{t('keys.empty')}</em>{/if}
    </p>
  {/snippet}
  <Keypad {rows} accepts={/^[\p{L}\p{M}\p{N}\p{P} ]$/u} onkey={take} ondone={finish} />
  {#snippet actions()}
    <Key kind="main" label={t('done')} onclick={finish} />
    {@render others?.()}
  {/snippet}
</Screen>

<style>
  p.typed {
    max-width: none;
    padding: 0.25em 0.5em;
    border: max(2px, 0.07em) solid;
    white-space: pre-wrap;
  }
  bdi {
    border-inline-end: 0.1em solid;
    font-weight: 700;
  }
</style>
