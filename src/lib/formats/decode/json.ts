import { FILE_LIMITS } from '../limits';
import { byteSize, causeOf, quote, refuse } from '../messages';
import type { Source } from './source';
import { textChunks } from './text';

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

function lineAndColumn(text: string, position: number): string {
  const lines = text.slice(0, position).split('\n');
  return `line ${lines.length}, column ${lines[lines.length - 1].length + 1}`;
}

export const TOO_DEEP = `the JSON is nested more than ${FILE_LIMITS.jsonDepth} levels deep. Check that this is the right file.`;

/** The position of the quotation mark that closes the string opened at `open`, or -1. */
export function stringEnd(text: string, open: number): number {
  for (let at = open + 1; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === 0x22) return at;
    if (code === 0x5c) at++;
  }
  return -1;
}

/** Finds what JSON.parse lets pass (a repeated key, deep nesting) or, in some engines, reports with no position. */
function checkStructure(name: string, text: string): void {
  const open: Set<string>[] = [];
  const token = /true|false|null|-?\d[\d.eE+-]*|,\s*[\]}]|\S/g;
  let lastString = '';
  for (let found = token.exec(text); found; found = token.exec(text)) {
    const { 0: sign, index } = found;
    const fail = (problem: string): never => refuse(`${name}, ${lineAndColumn(text, index)}`, problem);
    if (sign === '"') {
      const end = stringEnd(text, index);
      if (end < 0) return;
      lastString = text.slice(index + 1, end);
      token.lastIndex = end + 1;
    } else if (sign === ':') {
      if (open.at(-1)?.has(lastString)) fail(`the key ${quote(lastString)} is given twice. Remove one.`);
      open.at(-1)?.add(lastString);
    } else if (sign === '{' || sign === '[') {
      if (open.push(new Set()) > FILE_LIMITS.jsonDepth) fail(TOO_DEEP);
    } else if (sign === '}' || sign === ']') {
      open.pop();
    } else if (sign.startsWith(',')) {
      if (sign !== ',') fail('JSON allows no comma after the last item. Remove it.');
    } else if (sign.length === 1 && !/\d/.test(sign)) {
      fail(`${quote(sign)} is not valid JSON here. Put text in straight double quotes, and remove any comments.`);
    }
  }
}

/** Reads a small JSON file whole. */
export async function readJson(source: Source): Promise<unknown> {
  if (source.size > FILE_LIMITS.jsonBytes) {
    refuse(
      source.name,
      `the JSON is larger than ${byteSize(FILE_LIMITS.jsonBytes)}. Check that this is the right file.`,
    );
  }
  let text = '';
  for await (const chunk of textChunks(source)) text += chunk;
  checkStructure(source.name, text);
  try {
    return JSON.parse(text);
  } catch (error) {
    const position = /position (\d+)/.exec(causeOf(error))?.[1];
    const place = position ? `${source.name}, ${lineAndColumn(text, Number(position))}` : source.name;
    return refuse(
      place,
      `this is not valid JSON (${causeOf(error)}). Correct it, or copy it again if it was cut short.`,
    );
  }
}
