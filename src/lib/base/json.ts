import { causeOf, quote, refuse } from './messages';
import { figure } from './words';

export const JSON_DEPTH = 32;

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

function lineAndColumn(text: string, position: number): string {
  const lines = text.slice(0, position).split('\n');
  return `line ${lines.length}, column ${lines[lines.length - 1].length + 1}`;
}

export const TOO_DEEP = `the JSON is nested more than ${JSON_DEPTH} levels deep. Check that this is the right file.`;

/** The position of the quotation mark that closes the string opened at `open`, or -1. */
export function stringEnd(text: string, open: number): number {
  for (let at = open + 1; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === 0x22) return at;
    if (code === 0x5c) at++;
  }
  return -1;
}

/** "\u0061" is the same key as "a". A bad escape is left for JSON.parse to report. */
function unescaped(key: string): string {
  try {
    return key.includes('\\') ? (JSON.parse(`"${key}"`) as string) : key;
  } catch {
    return key;
  }
}

export interface JsonOptions {
  /** Gives an integer of 16 digits or more as its text, where JSON.parse might round it. */
  exact?: boolean;
  /** The most items and fields in all, since a short text of empty ones takes much memory. */
  maxValues?: number;
}

/**
 * Finds what JSON.parse lets pass (a repeated key, deep nesting) or, in some engines, reports with no position. Returns
 * where each integer that must stay exact starts and ends.
 */
function checkStructure(name: string, text: string, { exact, maxValues = Infinity }: JsonOptions): number[] {
  const cuts: number[] = [];
  let values = 0;
  const open: Set<string>[] = [];
  const token = /true|false|null|-?\d[\d.eE+-]*|,\s*[\]}]|\S/g;
  let lastString = '';
  for (let found = token.exec(text); found; found = token.exec(text)) {
    const { 0: sign, index } = found;
    const fail = (problem: string): never => refuse(`${name}, ${lineAndColumn(text, index)}`, problem);
    if (sign === '"') {
      const end = stringEnd(text, index);
      if (end < 0) break;
      lastString = text.slice(index + 1, end);
      token.lastIndex = end + 1;
    } else if (sign === ':') {
      const key = unescaped(lastString);
      if (open.at(-1)?.has(key)) fail(`the key ${quote(key)} is given twice. Remove one.`);
      open.at(-1)?.add(key);
    } else if (sign === '{' || sign === '[') {
      if (open.push(new Set()) > JSON_DEPTH) fail(TOO_DEEP);
    } else if (sign === '}' || sign === ']') {
      open.pop();
    } else if (sign.startsWith(',')) {
      if (sign !== ',') fail('JSON allows no comma after the last item. Remove it.');
    } else if (sign.length === 1 && !/\d/.test(sign)) {
      fail(`${quote(sign)} is not valid JSON here. Put text in straight double quotes, and remove any comments.`);
    } else if (exact && /^-?[1-9]\d{15,}$/.test(sign)) {
      cuts.push(index, token.lastIndex);
    }
    if ((sign === ',' || sign === '{' || sign === '[') && ++values > maxValues) {
      fail(`the JSON holds more than ${figure(maxValues)} values. Check that this is the right file.`);
    }
  }
  return cuts;
}

/** Throws an InputError that names the line and column. */
export function parseJson(name: string, text: string, options: JsonOptions = {}): unknown {
  const cuts = checkStructure(name, text, options);
  try {
    const value: unknown = JSON.parse(text);
    if (cuts.length === 0) return value;
    return JSON.parse([0, ...cuts].map((from, i) => text.slice(from, cuts.at(i))).join('"'));
  } catch (error) {
    const position = /position (\d+)/.exec(causeOf(error))?.[1];
    const place = position ? `${name}, ${lineAndColumn(text, Number(position))}` : name;
    return refuse(
      place,
      `this is not valid JSON (${causeOf(error)}). Correct it, or copy it again if it was cut short.`,
    );
  }
}
