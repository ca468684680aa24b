import { quote, refuse } from '../messages';
import { plainName } from '../names';
import { isObject } from './json';
import { cleanCell } from './table';

/** A part of a JSON or XML document that knows its place. XML has no lists or numbers, so neither is insisted on. */
export class Tree {
  constructor(
    readonly value: unknown,
    private readonly file: string,
    private readonly path = '',
  ) {}

  get place(): string {
    return this.path ? `${this.file}, ${this.path}` : this.file;
  }

  fail(problem: string): never {
    return refuse(this.place, `${problem} Correct the file, or export it again.`);
  }

  get present(): boolean {
    return this.value !== undefined && this.value !== null && this.value !== '';
  }

  at(key: string): Tree {
    const { value } = this;
    if (this.present && !isObject(value)) this.fail(`this must be one record, with ${quote(key)} in it.`);
    const child = isObject(value) && Object.hasOwn(value, key) ? value[key] : undefined;
    return new Tree(child, this.file, this.path ? `${this.path}.${key}` : key);
  }

  list(key: string): Tree[] {
    const child = this.at(key);
    const items: unknown[] = Array.isArray(child.value) ? child.value : child.present ? [child.value] : [];
    return items.map((item, i) => new Tree(item, this.file, `${child.path}[${i}]`));
  }

  /** On one line, and empty if absent. */
  get text(): string {
    const value = this.value ?? '';
    if (typeof value === 'object') this.fail('this must be text.');
    const text = String(value);
    if (/^[\w-]*$/.test(text)) return text;
    return plainName(cleanCell(text.replace(/\s/g, ' '))).replace(/\p{Cs}/gu, '\ufffd');
  }

  get needed(): string {
    return this.text || this.fail('this is missing or empty.');
  }

  get whole(): number | undefined {
    if (!this.present) return undefined;
    return /^\d{1,9}$/.test(this.text) ? Number(this.text) : this.fail(`${quote(this.text)} is not a whole number.`);
  }

  get flag(): boolean {
    if (!/^(true|false|1|0|)$/i.test(this.text)) this.fail(`${quote(this.text)} is neither true nor false.`);
    return /^(true|1)$/i.test(this.text);
  }

  /** YYYY-MM-DD without any time of day, or empty. */
  get date(): string {
    if (this.text === '') return '';
    const [, day = ''] = /^(\d{4}-\d\d-\d\d)($|[TZ +-])/.exec(this.text) ?? [];
    return isDate(day) ? day : this.fail(`${quote(this.text)} is not a date written as YYYY-MM-DD.`);
  }
}

export const isDate = (text: string): boolean =>
  /^\d{4}-\d\d-\d\d$/.test(text) && new Date(text).toJSON()?.startsWith(text) === true;

/** Finds records by their ID, and refuses an ID that is repeated or unknown. `what` names one record. */
export function lookup(records: readonly Tree[], key: string, what: string): (id: string, from: Tree) => Tree {
  const byId = new Map<string, Tree>();
  for (const record of records) {
    const id = record.at(key).needed;
    if (byId.has(id)) record.at(key).fail(`another ${what} has the ID ${quote(id)} too.`);
    byId.set(id, record);
  }
  return (id, from) => byId.get(id) ?? from.fail(`there is no ${what} with the ID ${quote(id)}.`);
}
