// What the audit's own work costs in a large county: the freeze's files, reading them again, and each sampler.
import { SAMPLERS } from '../../../src/lib/audit/method';
import { drawSample } from '../../../src/lib/audit/sample';
import { decode, encode } from '../../../src/lib/base/codec';
import { range } from '../../../src/lib/base/lists';
import { localFigures, type LocalFigures } from '../../../src/lib/protocol/local-ballots';
import { packCards, unpackCards } from '../../../src/lib/protocol/packed-cards';
import { CVRS, SALT } from '../../../src/lib/protocol/packet';

const [CONTESTS, OPTIONS, STYLES, BATCH] = [30, 4, 20, 200];

function countyOf(length: number) {
  const options = range(OPTIONS).map((i) => ({ id: `${i}`, name: `${i}`, writeIn: false }));
  const contests = range(CONTESTS + STYLES).map((i) => ({ id: `${i}`, name: `${i}`, party: '', voteFor: 1, options }));
  const styles = range(STYLES).map((style) => [...range(CONTESTS), CONTESTS + style]);
  const manifest = range(Math.ceil(length / BATCH)).map((i) => ({
    batch: `Batch ${i}`,
    cards: Math.min(BATCH, length - i * BATCH),
  }));
  const at = (card: number) => {
    const marks = new Uint8Array((CONTESTS + 1) * OPTIONS);
    for (let i = 0; i <= CONTESTS; i++) marks[i * OPTIONS + ((card + i) % 3)] = 1;
    const position = { batch: manifest[Math.floor(card / BATCH)].batch, index: (card % BATCH) + 1 };
    return { position, style: card % STYLES, marks };
  };
  const cards = {
    ...{ length, at },
    *[Symbol.iterator]() {
      for (let card = 0; card < length; card++) yield at(card);
    },
  };
  return { contests, styles, manifest, cards };
}

export function printScale(print: (text: string) => void, length = 1_000_000): void {
  const timed = <T>(what: string, work: () => T): T => {
    const start = process.cpuUsage();
    const result = work();
    print(`${what}: ${(process.cpuUsage(start).user / 1e6).toFixed(1)} s of CPU`);
    return result;
  };
  const county = countyOf(length);
  const { localStyles } = timed('Adding up', () => localFigures(county.contests, county) as LocalFigures);
  const shelving = { ...county, localStyles };
  const file = timed('Packing', () =>
    encode(CVRS, { salt: new Uint8Array(SALT), cards: packCards(shelving, county.cards) }),
  );
  const cards = timed('Opening again', () => unpackCards(shelving, decode(CVRS, file).cards));
  timed('Adding up again', () => localFigures(county.contests, { ...county, cards }));
  const sizes = county.contests.map(() => 500);
  for (const sampler of SAMPLERS) {
    timed(`Drawing with ${sampler}`, () =>
      drawSample('1'.repeat(20), localStyles, sizes, { risk: 'betting', sampler }),
    );
  }
  const megabytes = (bytes: number) => `${Math.round(bytes / 2 ** 20)} MB`;
  print(
    `${length} cards: cvrs.bin has ${megabytes(file.length)}, and the peak memory was ${megabytes(process.resourceUsage().maxRSS * 1024)}.`,
  );
}
