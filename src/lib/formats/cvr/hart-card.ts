// One card of a Hart export. A county's cards say the same few things again and again, so each is parsed only once.
import { InputError } from '../../base/errors';
import type { Option } from '../../election/definition';
import { Tree } from '../decode/tree';
import type { XmlParser } from '../decode/xml';
import { quote } from '../messages';
import { copyOf } from './card-store';
import type { ChoiceCard } from './choice-cards';
import { isHidden } from './marks';

/** One contest as one card reports it. */
export interface Reading {
  id: string;
  name: string;
  marked: Option[];
  ranked: boolean;
  overvoted: boolean;
  /** An overvoted straight-party choice voids the contest's marks. */
  voided: boolean;
  redacted: boolean;
  undervotes: number;
}

const has = (record: Tree, flag: string): boolean => record.at(flag).value !== undefined;

function readingOf(contest: Tree): Reading {
  const listed = contest.at('Options');
  const all = isHidden(listed.value) ? [] : listed.list('Option');
  const redacted =
    isHidden(listed.value) ||
    all.some((option) => isHidden(option.at('Value').value) || /redact/i.test(option.at('Name').text));
  const options = redacted ? [] : all;
  const values = options.map((option) => option.at('Value'));
  for (const value of values) if (!/^[01]+$/.test(value.text)) value.fail(`${quote(value.text)} is not a mark.`);
  // A card may have several write-ins, and each needs an option.
  let writeIns = 0;
  const marked = options
    .filter((_, i) => values[i].text === '1')
    .map((option) =>
      has(option, 'WriteInData')
        ? { id: `write-in-${++writeIns}`, name: 'Write-in', writeIn: true }
        : { id: option.at('Id').needed, name: option.at('Name').needed, writeIn: false },
    );
  return {
    id: contest.at('Id').needed,
    name: contest.at('Name').needed,
    marked,
    ranked: values.some(({ text }) => text.length > 1),
    overvoted: has(contest, 'Overvoted'),
    voided: has(contest, 'InvalidStraightPartyVote'),
    redacted,
    undervotes: contest.at('Undervotes').whole ?? 0,
  };
}

function placeIn(card: Tree): Omit<ChoiceCard, 'origin'> {
  const nameOf = (part: string): string => card.at(part).at('Name').text;
  return {
    batch: card.at('BatchNumber').text,
    record: card.at('BatchSequence').whole,
    label: card.at('ImprintedId').text,
    ballotType: `${nameOf('PrecinctSplit')} ${nameOf('Party')}`.trim(),
  };
}

export interface HartCard {
  place: Omit<ChoiceCard, 'origin'>;
  /** Indices of `HartCards.readings`. */
  readings: number[];
}

const [OPEN, CLOSE] = ['<Contest>', '</Contest>'];
const MOST_REMEMBERED = 100_000;
const PLAIN_VALUE = />([\w.:+/-][\w .:+/-]*)(?=<\/)/g;
const STAND_IN = '\ue000';

/** A copy of parsed XML with each stand-in replaced by its value. */
function filledIn(value: unknown, values: readonly string[]): unknown {
  if (typeof value === 'string') return value.startsWith(STAND_IN) ? values[Number(value.slice(1))] : value;
  if (Array.isArray(value)) return value.map((item) => filledIn(item, values));
  const copy = { ...(value as Record<string, unknown>) };
  for (const key of Object.keys(copy)) copy[key] = filledIn(copy[key], values);
  return copy;
}

export class HartCards {
  /** Every distinct one so far. */
  readonly readings: Reading[] = [];
  private readonly byMeaning = new Map<string, number>();
  private readonly byText = new Map<string, number>();
  /** What surrounds a card's contests, parsed with stand-ins for its values. */
  private readonly frames = new Map<string, unknown>();

  constructor(private readonly parse: XmlParser) {}

  read(name: string, text: string): HartCard {
    try {
      const card = this.recall(name, text);
      if (card && !this.repeatsContest(card.readings)) return card;
    } catch (error) {
      // The whole parse says where the fault is.
      if (!(error instanceof InputError)) throw error;
    }
    return this.readWhole(name, text);
  }

  /** The plain way, which `read` must always agree with. */
  readWhole(name: string, text: string): HartCard {
    const card = new Tree(this.parse(name, text), name);
    if (!has(card, 'Contests')) card.fail('this is not a Hart card: it has no "Contests".');
    const readings: number[] = [];
    for (const contest of card.at('Contests').list('Contest')) {
      readings.push(this.numberOf(contest));
      if (this.repeatsContest(readings)) contest.fail('this contest is on the card twice.');
    }
    return { place: placeIn(card), readings };
  }

  private repeatsContest(readings: readonly number[]): boolean {
    return new Set(readings.map((reading) => this.readings[reading].id)).size < readings.length;
  }

  private numberOf(contest: Tree): number {
    const meaning = JSON.stringify(readingOf(contest));
    const known = this.byMeaning.get(meaning);
    if (known !== undefined) return known;
    this.byMeaning.set(meaning, this.readings.length);
    // Parsed again, so that no part of it holds on to the card's text.
    return this.readings.push(JSON.parse(meaning) as Reading) - 1;
  }

  private numberOfText(name: string, xml: string): number {
    const known = this.byText.get(xml);
    if (known !== undefined) return known;
    // Each write-in has an image of its own, which is not read.
    const key = xml.replace(/<ImageId>[\w-]*<\/ImageId>/g, '');
    const number = this.byText.get(key) ?? this.numberOf(new Tree(this.parse(name, key), name));
    if (this.byText.size < MOST_REMEMBERED && !this.byText.has(key)) this.byText.set(copyOf(key), number);
    return number;
  }

  /** Nothing for a card that is not laid out as the scanner writes it. */
  private recall(name: string, text: string): HartCard | undefined {
    const first = text.indexOf('<Contests>') + '<Contests>'.length;
    if (first < '<Contests>'.length) return undefined;
    const readings: number[] = [];
    let at = first;
    for (;;) {
      while (text.charCodeAt(at) <= 0x20) at++;
      const end = text.startsWith(OPEN, at) ? text.indexOf(CLOSE, at) : -1;
      if (end < 0) break;
      readings.push(this.numberOfText(name, text.slice(at, (at = end + CLOSE.length))));
    }
    const outside = text.slice(0, first) + text.slice(at);
    if (!text.startsWith('</Contests>', at) || outside.includes('<!') || outside.includes(STAND_IN)) return undefined;
    const values: string[] = [];
    const frame = outside.replace(PLAIN_VALUE, (_, value: string) => `>${STAND_IN}${values.push(value) - 1}`);
    const parsed = this.frames.get(frame) ?? this.parse(name, frame);
    if (this.frames.size < MOST_REMEMBERED) this.frames.set(frame, parsed);
    const card = new Tree(filledIn(parsed, values), name);
    return card.at('Contests').value === '' && frame.lastIndexOf('<Contests') < first
      ? { place: placeIn(card), readings }
      : undefined;
  }
}
