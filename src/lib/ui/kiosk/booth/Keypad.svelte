<!-- @component Keys on the screen, which a real keyboard presses too. Nothing goes in a field that a browser could remember. -->
<script lang="ts">
  import { useComfort } from '../comfort.svelte';

  interface Props {
    /** A space or a backspace stands for that key. */
    rows: string[];
    /** The characters that a real keyboard may type. */
    accepts: RegExp;
    onkey: (character: string) => void;
    /** Enter, where no button has the focus. */
    ondone: () => void;
  }
  let { rows, accepts, onkey, ondone }: Props = $props();

  const comfort = useComfort();
  const NAMES = { ' ': 'keys.space', '\b': 'keys.erase' } as const;
  const nameOf = (key: string): string => (key === ' ' || key === '\b' ? comfort.t(NAMES[key]) : key);
  let hasTyped = false;

  function press(key: string, { currentTarget }: { currentTarget: HTMLElement }): void {
    hasTyped = false;
    // Each letter starts from the first row again.
    if (comfort.now.switches) currentTarget.closest<HTMLElement>('[data-keypad]')?.focus();
    onkey(key);
  }

  function type(event: KeyboardEvent): void {
    const key = event.key === 'Backspace' ? '\b' : event.key;
    const isOnButton = event.target instanceof HTMLButtonElement;
    if (key === 'Enter' && (hasTyped || !isOnButton)) {
      event.preventDefault();
      return ondone();
    }
    if ((key === ' ' && isOnButton && !hasTyped) || (key !== '\b' && !accepts.test(key))) return;
    event.preventDefault();
    hasTyped = true;
    onkey(key);
  }
</script>

<svelte:window onkeydown={type} onfocusin={() => (hasTyped = false)} />

<div class="list" data-keypad tabindex="-1">
  {#each rows as row (row)}
    <div
      class="keys"
      role="group"
      data-keys
      tabindex="-1"
      aria-label={comfort.t('keys.row', { keys: [...row].map(nameOf).join(', ') })}
    >
      {#each [...row] as key (key)}
        <button class="key" type="button" onclick={(event) => press(key, event)}>{nameOf(key)}</button>
      {/each}
    </div>
  {/each}
</div>

<style>
  .keys {
    width: fit-content;
    border-radius: 0.3em;
  }
  .keys .key {
    padding-inline: 0.4em;
  }
  [data-keypad]:focus-visible {
    outline: none;
  }
  [data-keys]:focus-visible {
    outline: max(4px, 0.14em) solid;
  }
</style>
