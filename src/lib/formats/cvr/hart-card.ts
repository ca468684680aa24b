// One card of a Hart export. A county's cards say the same few things again and again, so each is parsed only once.
import { InputError } from '../../base/errors';
import type { Option } from '../../election/definition';
import { Tree } from '../decode/tree';
import type { XmlParser } from '../decode/xml';
import { quote } from '../messages';
import type { ChoiceCard } from './choice-cards';
import { isHidden } from './marks';
import { TextMemo } from './text-memo';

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

/** The end of both of a contest's tags. Its capital is rare, which makes it quick to find. */
const TAG_END = 'Contest>';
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
  /** By reading: the same for all of one contest. */
  private readonly contestOf: { lastCheck: number }[] = [];
  private checks = 0;
  private readonly byMeaning = new Map<string, number>();
  private readonly byText = new TextMemo<number>();
  /** What surrounds a card's contests, parsed with stand-ins for its values. */
  private readonly frames = new TextMemo<unknown>();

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
    const check = ++this.checks;
    for (const reading of readings) {
      if (this.contestOf[reading].lastCheck === check) return true;
      this.contestOf[reading].lastCheck = check;
    }
    return false;
  }

  private numberOf(contest: Tree): number {
    const reading = readingOf(contest);
    const meaning = JSON.stringify(reading);
    const known = this.byMeaning.get(meaning);
    if (known !== undefined) return known;
    this.byMeaning.set(meaning, this.readings.length);
    this.contestOf.push(this.contestOf[this.readings.findIndex(({ id }) => id === reading.id)] ?? { lastCheck: 0 });
    // Parsed again, so that no part of it holds on to the card's text.
    return this.readings.push(JSON.parse(meaning) as Reading) - 1;
  }

  private numberOfText(name: string, xml: string): number | undefined {
    const known = this.byText.get(xml);
    if (known !== undefined) return known;
    if (!xml.endsWith('</')) return undefined;
    // Each write-in has an image of its own, which is not read.
    const key = xml.replace(/<ImageId>[\w-]*<\/ImageId>/g, '');
    return (
      this.byText.get(key) ??
      this.byText.set(key, this.numberOf(new Tree(this.parse(name, `<${TAG_END}${key}${TAG_END}`), name)))
    );
  }

  /** Nothing for a card that is not laid out as the scanner writes it. */
  private recall(name: string, text: string): HartCard | undefined {
    const pieces = text.split(TAG_END);
    const [head, tail] = [pieces[0].slice(0, -1).trimEnd(), pieces[pieces.length - 1].trimStart()];
    const outside = head + tail;
    const enclosed = pieces[0].endsWith('<') && head.endsWith('<Contests>') && tail.startsWith('</Contests>');
    if (!enclosed || pieces.length % 2 === 0 || outside.includes('<!') || outside.includes(STAND_IN)) return undefined;
    const readings: number[] = [];
    for (let i = 1; i < pieces.length; i += 2) {
      const adjoins = i === 1 || pieces[i - 1] === '<' || pieces[i - 1].trimStart() === '<';
      const reading = adjoins ? this.numberOfText(name, pieces[i]) : undefined;
      if (reading === undefined) return undefined;
      readings.push(reading);
    }
    const values: string[] = [];
    const frame = outside.replace(PLAIN_VALUE, (_, value: string) => `>${STAND_IN}${values.push(value) - 1}`);
    const parsed = this.frames.get(frame) ?? this.frames.set(frame, this.parse(name, frame));
    const card = new Tree(filledIn(parsed, values), name);
    return card.at('Contests').value === '' &&
      outside.indexOf('Contests>') === head.length - 'Contests>'.length &&
      !tail.includes('<Contests')
      ? { place: placeIn(card), readings }
      : undefined;
  }
}
