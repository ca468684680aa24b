// Makes docs/vectors.json. The record is the first implementation's, and the second verifier shows its working.
import type { Files } from '../second-verifier/files';
import { encode, Hq } from '../second-verifier/group';
import { range } from '../second-verifier/lists';
import { leafHash, readLog } from '../second-verifier/log';
import { base32, bigEndian, fingerprint, frame, H, onlooker, unhex, weight } from '../second-verifier/notation';
import { examine } from '../second-verifier/record';
import { assertionsOf, difference } from '../second-verifier/risk';
import { first, SAMPLERS } from '../second-verifier/samplers';
import { generator } from '../second-verifier/shuffle';
import { firstReport, type Pair, rehearsed, TINY, verdicts } from './agreement';

const hex = (data: Uint8Array) => Buffer.from(data).toString('hex');
const inBase64 = (files: Files) =>
  Object.fromEntries([...files].sort().map(([path, data]) => [path, data.toString('base64')]));
export const fromBase64 = (files: Record<string, string>): Files =>
  new Map(Object.entries(files).map(([path, data]) => [path, Buffer.from(data, 'base64')]));

const SCALARS = ['dealing', 'ballot-proof', 'equal-logs', 'shuffle-challenge'];
const WEIGHTS = ['decryption', 'shuffle-weights'];

/** The values that the second verifier meets on its way through a record. */
export function working({ record, packet }: Pair) {
  const seen = new Map<string, Buffer[]>();
  onlooker.see = (label, fields) => {
    if (!seen.has(label) && (!label.startsWith('entry/') || label === 'entry/ballot')) seen.set(label, fields);
  };
  const { e, entries = [] } = examine(record, packet);
  onlooker.see = undefined;
  if (!e) throw new Error('The record cannot be read.');
  return {
    E: hex(e.E),
    fingerprint: fingerprint(e.E),
    K: hex(encode(e.K)),
    firstLeaf: hex(leafHash(entries[0])),
    generators: range(2).map((i) => hex(encode(generator(e.E, i)))),
    frames: [...seen].map(([label, fields]) => ({
      label,
      fields: fields.map(hex),
      frame: label === 'election' ? hex(frame(label, ...fields)) : undefined,
      H: hex(H(label, ...fields)),
      Hq: SCALARS.includes(label) ? hex(bigEndian(Hq(label, ...fields), 32)) : undefined,
      weights: WEIGHTS.includes(label)
        ? range(2).map((i) => hex(bigEndian(weight(H(label, ...fields), i), 16)))
        : undefined,
    })),
  };
}

export function stickerParts(code: string) {
  const digits = [...code.slice('MV1S:'.length)].map((digit) => '0123456789ABCDEFGHJKMNPQRSTVWXYZ'.indexOf(digit));
  const bits = digits.map((digit) => digit.toString(2).padStart(5, '0')).join('');
  const data = Buffer.from(range(Math.floor(bits.length / 8)).map((i) => parseInt(bits.slice(8 * i, 8 * i + 8), 2)));
  const [E, secret, entry] = [data.subarray(0, 32), data.subarray(32, 48), data.subarray(48)];
  return { code, E: hex(E), secret: hex(secret), entry: hex(entry), secretHash: hex(H('envelope-secret', E, secret)) };
}

export function printedSerial(serial: string) {
  const characters = base32(unhex(serial)) + base32(H('serial-check', unhex(serial))).slice(0, 4);
  return characters.replace(/(.{5})(?=.)/g, '$1-');
}

export const sampled = (sampler: string, seed: string, strata: number[], replace: boolean) =>
  first(12, SAMPLERS[sampler as keyof typeof SAMPLERS](seed, strata, replace));

/** A rehearsal's risk after each draw, as the first verifier reports it, with the inputs that give it. */
async function riskVector(method: 'betting' | 'alpha' | 'kaplan-markov') {
  const pair = rehearsed(TINY, `--seed vectors --voters 8 --local 30 --drop 0.3 --risk-function ${method}`);
  const { e, fromPacket } = examine(pair.record, pair.packet);
  const history = (await firstReport(pair)).audit?.contests[0].history;
  if (!e?.audit || !fromPacket?.draws || !history) throw new Error('The rehearsal has no audit.');
  const [{ cards: N, assertions }] = e.audit.audited;
  const [{ winner, loser, bet }] = assertions;
  const [assertion] = assertionsOf(e.charter.contests[0], e.audit.totals[0]);
  const V = e.audit.totals[0][winner] - e.audit.totals[0][loser];
  const differences = fromPacket.draws[0].map((draw) => difference(draw, assertion));
  return { method, N, V, low: assertion.low, high: assertion.high, bet, differences, risks: history };
}

export async function makeVectors() {
  const made = rehearsed({ ...TINY, guardians: 2, quorum: 2 }, '--seed vectors --voters 2 --witnesses 1');
  const { size } = readLog(made.record).checkpoint;
  const record = new Map([...made.record].filter(([path]) => !path.includes('.p/') || path.endsWith(`.p/${size}`)));
  const serial = hex(H('example').subarray(0, 10));
  const [seed, strata] = ['31415926535897932384', [20, 0, 7]];
  return {
    version: 1,
    record: inBase64(record),
    packet: inBase64(made.packet ?? new Map()),
    verdict: (await verdicts(made)).first,
    working: working(made),
    sticker: stickerParts(made.sticker),
    serial: { bytes: serial, printed: printedSerial(serial) },
    samples: Object.keys(SAMPLERS).flatMap((sampler) =>
      [false, true].map((replace) => ({
        sampler,
        seed,
        strata,
        replace,
        cards: sampled(sampler, seed, strata, replace),
      })),
    ),
    risks: [await riskVector('betting'), await riskVector('alpha'), await riskVector('kaplan-markov')],
  };
}
