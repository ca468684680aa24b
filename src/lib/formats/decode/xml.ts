import type { DOMParser as Parser, Element } from '@xmldom/xmldom';
import { FILE_LIMITS } from '../limits';
import { byteSize, causeOf, refuse } from '../messages';
import type { Source } from './source';
import { allText } from './text';

export const isXml = (head: string): boolean => head.trimStart().startsWith('<');

export const xmlRoot = (head: string): string | undefined =>
  isXml(head) ? /<(?:[\w.-]+:)?([A-Za-z][\w.-]*)/.exec(head.replace(/<!--[^]*?(-->|$)/g, ''))?.[1] : undefined;

/** As NIST's JSON spells them. */
const ATTRIBUTES = new Map([
  ['ObjectId', '@id'],
  ['type', '@type'],
]);

function checkDepth(name: string, depth: number): void {
  if (depth > FILE_LIMITS.jsonDepth) {
    refuse(
      name,
      `the XML is nested more than ${FILE_LIMITS.jsonDepth} levels deep. Check that this is the right file.`,
    );
  }
}

/** The parser takes seconds over a long text, and sets no limit on depth. This count can only fall short. */
function checkTags(name: string, text: string): void {
  let depth = 0;
  for (const [, opens, closes] of text.matchAll(/<!--[^]*?(?:-->|$)|<!\[CDATA\[[^]*?(?:\]\]>|$)|(<[^!?/])|(<\/|\/>)/g))
    checkDepth(name, (depth += opens ? 1 : closes ? -1 : 0));
}

function valueOf(name: string, element: Element, depth: number): unknown {
  checkDepth(name, depth);
  const fields = new Map<string, unknown[]>();
  const add = (key: string, value: unknown): unknown => fields.get(key)?.push(value) ?? fields.set(key, [value]);
  for (const { name: full, localName, value } of element.attributes) {
    if (!full.startsWith('xmlns')) add(ATTRIBUTES.get(localName ?? full) ?? localName ?? full, value);
  }
  const children = [...element.childNodes].filter((node): node is Element => node.nodeType === node.ELEMENT_NODE);
  for (const child of children) add(child.localName ?? child.nodeName, valueOf(name, child, depth + 1));
  if (children.length === 0) {
    const text = element.textContent?.trim() ?? '';
    if (fields.size === 0) return text;
    add('Content', text);
  }
  return Object.fromEntries([...fields].map(([key, values]) => [key, values.length > 1 ? values : values[0]]));
}

export async function xmlText(source: Source): Promise<string> {
  const { name, size } = source;
  if (size > FILE_LIMITS.jsonBytes) {
    refuse(
      name,
      `the XML is larger than ${byteSize(FILE_LIMITS.jsonBytes)}. Export it as JSON, if it is the right file.`,
    );
  }
  return allText(source);
}

function parseWith(DOMParser: typeof Parser, name: string, text: string): unknown {
  if (text.length > 100_000) checkTags(name, text);
  let fault: string | undefined;
  const parser = new DOMParser({
    onError(_, message, context?: { locator?: { lineNumber?: number } }) {
      fault ??= `${causeOf(message)}, near line ${context?.locator?.lineNumber || 1}`;
      throw new Error(message);
    },
  });
  let root: Element | null = null;
  try {
    root = parser.parseFromString(text.trimStart(), 'text/xml').documentElement;
  } catch (error) {
    fault ??= causeOf(error);
  }
  if (!root) refuse(name, `this is not valid XML (${fault}). Correct it, or copy it again if it was cut short.`);
  return valueOf(name, root, 1);
}

/** Gives XML the shape of JSON: a repeated element is a list, and namespaces are dropped. */
export type XmlParser = (name: string, text: string) => unknown;

export async function xmlParser(): Promise<XmlParser> {
  const { DOMParser } = await import('@xmldom/xmldom');
  return (name, text) => parseWith(DOMParser, name, text);
}

/** Reads a small XML file whole. */
export const readXml = async (source: Source): Promise<unknown> =>
  (await xmlParser())(source.name, await xmlText(source));
