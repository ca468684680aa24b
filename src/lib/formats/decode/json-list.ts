// Only finds where records begin and end, and leaves the parsing to JSON.parse. A streaming parser would build every
// value in JavaScript, a token at a time.
import { FILE_LIMITS } from '../limits';
import { byteSize, causeOf, quote, refuse } from '../messages';
import { isObject, stringEnd, TOO_DEEP } from './json';
import type { Source } from './source';
import { textChunks } from './text';

/** How a record begins: its first key, with the value too if that is its type. */
export const OPENING = /^\{\s*"(@type"\s*:\s*")?[^"\\]*"/;

class ListReader {
  private text = '';
  /** Everything outside the list's items. */
  private frame = '';
  private at = 0;
  private depth = 0;
  private items = 0;
  private inList = false;
  private opening: string | undefined;
  /** A wrong guess costs a parse, so guessing stops if it keeps failing. */
  private guessesLeft = 3;
  private readonly listOpening: RegExp;

  constructor(
    private readonly name: string,
    private readonly key: string,
    private readonly onItem: (item: unknown, index: number) => void,
    private readonly abridge: (json: string) => string,
  ) {
    this.listOpening = new RegExp(`"${key}"\\s*:\\s*$`);
  }

  private get place(): string {
    return this.inList ? `${this.name}, ${this.key}[${this.items}]` : this.name;
  }

  private invalid(cause: string): never {
    refuse(this.place, `this is not valid JSON (${cause}). Copy or export the file again.`);
  }

  private parse(json: string): unknown {
    try {
      return JSON.parse(json);
    } catch (error) {
      return this.invalid(causeOf(error));
    }
  }

  /**
   * Guesses that the last opening in the text begins a record, and parses all before it at once. Only a right guess
   * can parse. Scanning a character at a time would take longer than the parsing.
   */
  private leap(opening: string): boolean {
    const cut = this.text.lastIndexOf(opening);
    if (cut < 0) return false;
    let items: unknown[] | undefined;
    try {
      items = (JSON.parse(`[0${this.abridge(this.text.slice(0, cut))} 0]`) as unknown[]).slice(1, -1);
    } catch {
      // The scan will say where the fault is, if there is one.
    }
    if (!items?.every(isObject)) {
      this.guessesLeft--;
      return false;
    }
    for (const item of items) this.onItem(item, this.items++);
    this.text = `,${this.text.slice(cut)}`;
    return true;
  }

  /** Goes on to the end of the text, or with `once` to the end of a record. Says whether it stopped at one. */
  private scan(once: boolean): boolean {
    const { text } = this;
    let { at } = this;
    let [start, stopped] = [0, false];
    for (; at < text.length && !stopped; at++) {
      const code = text.charCodeAt(at);
      if (code === 0x22) {
        const end = stringEnd(text, at);
        if (end < 0) break;
        at = end;
      } else if (code === 0x7b || code === 0x5b) {
        if (++this.depth > FILE_LIMITS.jsonDepth) refuse(this.place, TOO_DEEP);
        if (this.depth === 2 && code === 0x5b && this.listOpening.test(text.slice(Math.max(start, at - 200), at))) {
          this.frame += text.slice(start, at + 1);
          [start, this.inList] = [at + 1, true];
        } else if (this.depth === 3 && this.inList) {
          if (text.slice(start, at).trim() !== (this.items > 0 ? ',' : ''))
            this.invalid('something stands between two records');
          start = at;
        }
      } else if ((code === 0x7d || code === 0x5d) && --this.depth <= 2 && this.inList) {
        if (this.depth === 2) {
          const json = text.slice(start, at + 1);
          this.onItem(this.parse(json), this.items++);
          this.opening ??= OPENING.exec(json)?.[0];
          [start, stopped] = [at + 1, once];
        } else {
          if (text.slice(start, at).trim() !== '') this.invalid('the list holds something other than records');
          this.inList = false;
        }
      }
    }
    [this.text, this.at] = [text.slice(start), at - start];
    return stopped;
  }

  add(chunk: string): void {
    // join() makes a flat string, which is scanned faster than the result of +.
    this.text = [this.text, chunk].join('');
    const betweenRecords = (this.inList && this.depth === 2 && this.at === 0) || this.scan(true);
    if (betweenRecords && !(this.opening && this.guessesLeft > 0 && this.items > 0 && this.leap(this.opening)))
      this.scan(false);
    if (this.text.length > FILE_LIMITS.jsonBytes) {
      refuse(this.place, `one record is larger than ${byteSize(FILE_LIMITS.jsonBytes)}. Export the file again.`);
    }
  }

  finish(): Record<string, unknown> {
    this.scan(false);
    if (this.depth > 0) this.invalid('it is cut short');
    const rest = this.parse(this.frame + this.text);
    const list = isObject(rest) && rest[this.key];
    if (!isObject(rest) || !Array.isArray(list) || list.length > 0) {
      refuse(this.name, `there is no list called ${quote(this.key)}. Export the file again.`);
    }
    return rest;
  }
}

/**
 * Streams a JSON object whose bulk is one list of objects, under `key`, and hands each to `onItem`.
 * Returns the rest of the object. The file may be far longer than a string can be.
 * `abridge` may shorten a run of items before it is parsed.
 */
export async function streamJsonList(
  source: Source,
  key: string,
  onItem: (item: unknown, index: number) => void,
  abridge = (json: string): string => json,
): Promise<Record<string, unknown>> {
  const reader = new ListReader(source.name, key, onItem, abridge);
  for await (const chunk of textChunks(source)) reader.add(chunk);
  return reader.finish();
}
