// Keyboard and two-switch use. "Next" and "select" are enough for everything, and the focus never leaves the booth.
import type { Comfort } from './comfort.svelte';

const STOPS = 'button:not(:disabled), input, select, [tabindex="0"]';
const STEPS: Record<string, number> = { ArrowDown: 1, ArrowRight: 1, ArrowUp: -1, ArrowLeft: -1 };

/** With switches, a row of keys is one stop until it is selected, so that a letter takes a few presses and not twenty. */
function stopsIn(booth: HTMLElement, byRows: boolean): HTMLElement[] {
  const entered = document.activeElement?.parentElement?.closest('[data-keys]');
  const stops = [...booth.querySelectorAll<HTMLElement>(STOPS)]
    .filter((stop) => stop.checkVisibility({ visibilityProperty: true }))
    .map((stop) => {
      const row = stop.closest<HTMLElement>('[data-keys]');
      return byRows && row && row !== entered ? row : stop;
    });
  return [...new Set(stops)];
}

function move(booth: HTMLElement, step: number, byRows: boolean): void {
  const from = document.activeElement ?? booth;
  const stops = stopsIn(booth, byRows);
  const side = step > 0 ? Node.DOCUMENT_POSITION_FOLLOWING : Node.DOCUMENT_POSITION_PRECEDING;
  if (step < 0) stops.reverse();
  (stops.find((stop) => stop !== from && from.compareDocumentPosition(stop) & side) ?? stops.at(0))?.focus();
}

/** Shortcuts that would reload, print, save or leave the page. */
const isWayOut = ({ key, ctrlKey, metaKey, altKey }: KeyboardEvent): boolean =>
  // AltGr, which types accents, arrives as Ctrl with Alt.
  /^(F\d+|Browser\w+|ContextMenu)$/.test(key) || metaKey || ctrlKey !== altKey;

/** `isTyping` tells that the space bar has a meaning of its own on this screen. */
export function handleKey(event: KeyboardEvent, booth: HTMLElement, comfort: Comfort, isTyping: boolean): void {
  const { key, target } = event;
  const isField = target instanceof HTMLInputElement || target instanceof HTMLSelectElement;
  if (isField && key !== 'Tab' && !/^F\d/.test(key)) return;
  const take = (): void => (event.preventDefault(), event.stopImmediatePropagation());
  // A held key acts once (VVSG 7.2-M).
  if (event.repeat || isWayOut(event)) return take();

  const isOnControl = target instanceof HTMLButtonElement;
  if (key === ' ' && !comfort.now.switches && !isOnControl && !isTyping) {
    comfort.now.switches = true;
  }
  const { switches } = comfort.now;
  const step = key === 'Tab' ? (event.shiftKey ? -1 : 1) : key === ' ' && switches ? 1 : STEPS[key];
  if (step) {
    take();
    move(booth, step, switches);
  } else if (key === 'Enter' && target instanceof HTMLElement && target.matches('[data-keys]')) {
    take();
    target.querySelector('button')?.focus();
  }
}
