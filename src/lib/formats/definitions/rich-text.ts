// A measure's wording, which voting systems keep as HTML, as plain paragraphs that can be printed and spoken.
// It may not be HTML at all, and an HTML parser would take "<name of district>" for a tag and drop it.
import { plainWording } from '../../election/texts';
import { cleanCell } from '../decode/table';

interface Element {
  name: string;
  attributes: string;
  children: (Element | string)[];
}

const BLOCKS = 'p|div|h[1-6]|blockquote|pre|section|hr|caption';
const LAYOUT = `${BLOCKS}|br|ul|ol|li|table|tr|td|th`;
const INLINE =
  'a|b|i|u|s|em|strong|span|font|small|mark|code|sub|sup|ins|del|strike|img|thead|tbody|tfoot|colgroup|col';
const TAG = new RegExp(`<(/?)(${LAYOUT}|${INLINE}|html|body)(\\s+[\\w-]+\\s*=[^<>]*)?\\s*/?>`, 'gi');
const HAS_LAYOUT = new RegExp(`<(${LAYOUT})[\\s/>]`, 'i');
const IS_BLOCK = new RegExp(`^(${BLOCKS})$`);
const UNSHOWN = /<!--[^]*?(-->|$)|<(script|style|svg)\b[^]*?(<\/\2\s*>|$)/gi;
const DEEPEST = 32;

/** Where an element of this name may not be directly inside these, so that their closing tags can be left out. */
const CLOSES: Record<string, string[] | undefined> = {
  ...{ p: ['p'], li: ['p', 'li'], tr: ['p', 'td', 'th', 'tr'] },
  ...{ td: ['p', 'td', 'th'], th: ['p', 'td', 'th'] },
};

function parse(html: string): Element {
  const open: Element[] = [{ name: '', attributes: '', children: [] }];
  const top = (): Element => open[open.length - 1];
  let at = 0;
  for (const { 0: tag, 1: closing, 2: written, 3: attributes = '', index } of html.matchAll(TAG)) {
    top().children.push(html.slice(at, index));
    at = index + tag.length;
    const name = written.toLowerCase();
    if (closing) {
      const depth = open.findLastIndex((element) => element.name === name);
      if (depth > 0) open.length = depth;
      continue;
    }
    while (CLOSES[name]?.includes(top().name)) open.pop();
    const element = { name, attributes, children: [] };
    top().children.push(element);
    if (!/^(br|hr|img|col)$/.test(name) && open.length < DEEPEST) open.push(element);
  }
  top().children.push(html.slice(at));
  return open[0];
}

function attribute({ attributes }: Element, name: string): string {
  const [, ...forms] = new RegExp(`\\s${name}\\s*=\\s*(?:"([^"]*)"|'([^']*)'|(\\w+))`, 'i').exec(attributes) ?? [];
  return forms.join('');
}

const inside = (parent: Element, names: RegExp): Element[] =>
  parent.children.flatMap((child) =>
    typeof child === 'string' ? [] : names.test(child.name) ? child : inside(child, names),
  );

const contents = ({ children }: Element): string =>
  children.map((child) => (typeof child === 'string' ? child : render(child))).join('');

const ROMAN = ['', 'i', 'ii', 'iii', 'iv', 'v', 'vi', 'vii', 'viii', 'ix'];

/** A measure refers to its own items by these, so they are kept. */
function numeral(number: number, type: string): string {
  let text = String(number);
  if (/^a$/i.test(type) && number <= 26) text = (number + 9).toString(36);
  if (/^i$/i.test(type) && number < 40) text = 'x'.repeat(number / 10) + ROMAN[number % 10];
  return /[AI]/.test(type) ? text.toUpperCase() : text;
}

function listText(list: Element): string {
  let number = Math.max(1, parseInt(attribute(list, 'start')) || 1);
  const items = list.children.map((child) => {
    if (typeof child === 'string' || child.name !== 'li') return contents({ ...list, children: [child] }).trim();
    const mark = list.name === 'ul' ? '•' : `${numeral(number++, attribute(list, 'type'))}.`;
    return `${mark} ${plainWording(contents(child)).replace(/\n+/g, '\n')}`;
  });
  return items.filter(Boolean).join('\n');
}

/** A row to a line. Each cell is named by its heading, since columns cannot be heard. */
function tableText(table: Element): string {
  const rows = inside(table, /^tr$/).map((row) => inside(row, /^t[dh]$/));
  const cells = rows.map((row) => row.map((cell) => contents(cell).replace(/\s+/g, ' ').trim()));
  const [headings, ...body] = cells;
  const headed =
    body.length > 0 &&
    rows[0].every(({ name }) => name === 'th') &&
    body.every((row) => row.length === headings.length);
  const lines = headed
    ? body.map((row) => row.map((cell, i) => (headings[i] ? `${headings[i]}: ${cell}` : cell)).join('; '))
    : cells.map((row) => row.join(' | '));
  const captions = table.children.filter((child) => typeof child !== 'string' && child.name === 'caption');
  return [contents({ ...table, children: captions }).trim(), ...lines].join('\n');
}

function render(element: Element): string {
  const { name } = element;
  if (name === 'br') return '\n';
  if (name === 'img') return attribute(element, 'alt') && `[${attribute(element, 'alt')}]`;
  if (name === 'ul' || name === 'ol') return `\n\n${listText(element)}\n\n`;
  if (name === 'table') return `\n\n${tableText(element)}\n\n`;
  const text = contents(element);
  // Unmarked, the words that an amendment deletes would read as part of it.
  if (/^(s|del|strike)$/.test(name) || /line-through/i.test(element.attributes)) return `[struck out: ${text}]`;
  if (name === 'sup' && /^\d+$/.test(text)) return text.replace(/\d/g, (digit) => '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(digit)]);
  return IS_BLOCK.test(name) || /^(li|tr|td|th)$/.test(name) ? `\n\n${text}\n\n` : text;
}

/** Whether it has what plain text cannot show, and what may carry legal meaning. */
export const losesMeaning = (html: string): boolean =>
  /<(u|ins|s|del|strike|img|svg)[\s/>]|line-through|text-decoration/i.test(html);

/** Gives a function from HTML, or text that may be HTML, to plain paragraphs. */
export async function richTextReader(): Promise<(html: string) => string> {
  // The library knows every named character, but refuses the unclosed tags that HTML allows.
  const { DOMParser } = await import('@xmldom/xmldom');
  const parser = new DOMParser({ onError: () => {} });
  const characters = new Map<string, string>();
  function character(entity: string): string {
    const known =
      characters.get(entity) ??
      parser.parseFromString(`<p>${entity}</p>`, 'text/html').documentElement?.textContent ??
      entity;
    characters.set(entity, known);
    return known;
  }
  return (html) => {
    const shown = html.replace(UNSHOWN, '');
    const text = contents(parse(HAS_LAYOUT.test(shown) ? shown.replace(/\s+/g, ' ') : shown));
    const decoded = text.replace(/&(#\d{1,6}|#x[\da-f]{1,5}|\w{2,32});/gi, character);
    return plainWording(cleanCell(plainWording(decoded))).replace(/\p{Cs}/gu, '\ufffd');
  };
}
