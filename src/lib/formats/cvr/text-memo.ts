import { copyOf } from './card-store';

const SAMPLES = 16;
const MOST_TEXTS = 50_000;
/** Past this many with the same samples, a search would be slower than hashing. */
const MOST_ALIKE = 8;

/** Remembers a value for each of the long texts that an export repeats. A Map would hash every character each time. */
export class TextMemo<T> {
  private readonly bySamples = new Map<number, { text: string; value: T }[]>();
  private readonly others = new Map<string, T>();
  private size = 0;

  private static sample(text: string): number {
    const step = Math.ceil(text.length / SAMPLES);
    let hash = text.length;
    for (let at = text.length - 1; at >= 0; at -= step) hash = Math.imul(hash, 31) + text.charCodeAt(at);
    return hash & 0x3fffffff;
  }

  get(text: string): T | undefined {
    const alike = this.bySamples.get(TextMemo.sample(text));
    if (!alike) return undefined;
    for (const known of alike) if (known.text === text) return known.value;
    return alike.length === MOST_ALIKE ? this.others.get(text) : undefined;
  }

  get isFull(): boolean {
    return this.size >= MOST_TEXTS;
  }

  set(text: string, value: T): T {
    if (this.isFull) return value;
    this.size++;
    const sample = TextMemo.sample(text);
    const alike = this.bySamples.get(sample) ?? [];
    if (alike.length === MOST_ALIKE) this.others.set(copyOf(text), value);
    else this.bySamples.set(sample, [...alike, { text: copyOf(text), value }]);
    return value;
  }
}
