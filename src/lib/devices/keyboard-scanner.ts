// A hand scanner that acts as a keyboard. It presses the keys of a US keyboard, which this computer may take for
// another layout's, so each burst is read twice: by the characters that came out, and by the keys' places.

/** Longer than any pause within a scan, even on a slow computer. */
const PAUSE_MS = 500;
/** Fewer keys than this in one burst are a person's. */
const SHORTEST_CODE = 12;
const MOST_CHARACTERS = 4000;
const MODIFIERS = ['Shift', 'CapsLock', 'Alt', 'AltGraph', 'NumLock'];

type Key = Pick<KeyboardEvent, 'key' | 'code' | 'altKey' | 'ctrlKey' | 'metaKey' | 'repeat' | 'timeStamp'>;

const placeOf = (code: string): string =>
  code === 'Semicolon' ? ':' : (/^(?:Key|Digit|Numpad)(.)$/.exec(code)?.[1] ?? '?');

/** Gathers key presses into codes. */
export class Burst {
  #typed = '';
  #placed = '';
  /** A scanner in "Alt mode" spells each character by its number, on the keypad. */
  #spelled = '';
  #last = -Infinity;

  get isEmpty(): boolean {
    return this.#typed === '' && this.#spelled === '';
  }

  get isLong(): boolean {
    return this.#typed.length >= SHORTEST_CODE;
  }

  /** Forgets what came before a pause. */
  wake(time: number): void {
    if (time - this.#last > PAUSE_MS) this.end();
    this.#last = time;
  }

  press({ key, code, altKey, ctrlKey, metaKey, repeat }: Key): void {
    if (altKey && /^Numpad\d$/.test(code)) return void (this.#spelled += code.at(-1));
    this.#spell();
    if (MODIFIERS.includes(key)) return;
    const place = placeOf(code);
    if (ctrlKey || metaKey || repeat || (key.length > 1 && place === '?' && key !== 'Dead')) this.end();
    else this.#add(key.length === 1 ? key : '?', place);
  }

  /** Both readings. */
  read(): string[] {
    this.#spell();
    return [this.#typed, this.#placed];
  }

  end(): void {
    this.#typed = this.#placed = this.#spelled = '';
  }

  #spell(): void {
    const character = String.fromCharCode(Number(this.#spelled));
    if (this.#spelled) this.#add(character, character);
    this.#spelled = '';
  }

  #add(typed: string, placed: string): void {
    this.#typed = (this.#typed + typed).slice(-MOST_CHARACTERS);
    this.#placed = (this.#placed + placed).slice(-MOST_CHARACTERS);
  }
}

/**
 * Tells `oncode` of each scan, wherever the focus is, until the function that it returns is called. `recognise` gives
 * the code in a reading that is whole and right, or null. What a scan has typed into a field is taken out again.
 */
export function listenToKeyboard(
  recognise: (text: string) => string | null,
  oncode: (text: string) => void,
): () => void {
  const burst = new Burst();
  let field: { input: HTMLInputElement; value: string } | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;

  const recognised = (): string | undefined => burst.read().map(recognise).find(Boolean) ?? undefined;

  function deliver(code: string | undefined): void {
    if (code === undefined) return;
    burst.end();
    if (field) {
      field.input.value = field.value;
      field.input.dispatchEvent(new Event('input', { bubbles: true }));
    }
    oncode(code);
  }

  function press(event: KeyboardEvent): void {
    const { key, target } = event;
    clearTimeout(timer);
    burst.wake(event.timeStamp);
    if (key === 'Enter' || key === 'Tab') {
      // Someone else's barcode must not press the button that has the focus.
      const code = recognised() ?? (burst.isLong && !field ? burst.read()[0] : undefined);
      if (code !== undefined) event.preventDefault();
      deliver(code);
      return burst.end();
    }
    if (burst.isEmpty) {
      const isText = target instanceof HTMLInputElement && target.type === 'text';
      field = isText ? { input: target, value: target.value } : undefined;
    }
    burst.press(event);
    // Some scanners are set to send nothing after a code.
    timer = setTimeout(() => deliver(recognised()), PAUSE_MS);
  }

  addEventListener('keydown', press, { capture: true });
  return () => {
    clearTimeout(timer);
    removeEventListener('keydown', press, { capture: true });
  };
}
