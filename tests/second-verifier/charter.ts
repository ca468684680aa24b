// "The first entry".
import { x25519 } from '@noble/curves/ed25519.js';
import { Fault, must } from './fault';
import { point } from './group';
import { distinct, rising, sum } from './lists';
import { decode, fixed, flag, hash, label, list, oneOf, optional, struct, text, textUpTo, u32 } from './notation';
import { validKey } from './signatures';

const [wording, tag] = [20_000, 35].map(textUpTo);
const named = struct({ name: label, key: hash });

export const contest = struct({
  id: text,
  name: text,
  party: text,
  voteFor: u32,
  options: list(struct({ id: text, name: text, writeIn: flag, party: text }), 500),
  text: wording,
  threshold: optional(struct({ numerator: u32, denominator: u32 })),
});

const charter = struct({
  mode: oneOf('rehearsal', 'live'),
  title: text,
  jurisdiction: text,
  date: text,
  returnAddress: list(text, 6),
  contests: list(contest, 2000),
  styles: list(struct({ id: text, contests: list(u32), sub: flag }), 5000),
  minimumGroup: u32,
  waiveMinimumGroup: flag,
  riskLimit: u32,
  language: tag,
  translations: list(struct({ language: tag, texts: list(struct({ original: wording, translated: wording })) }), 24),
  closes: u32,
  ballotBox: flag,
  variant: optional(oneOf('oneaudit', 'vault', 'batch')),
  pack: flag,
  board: struct({ origin: label, key: hash }),
  witnesses: list(named, 16),
  witnessQuorum: u32,
  official: hash,
  registrationKey: fixed(32),
  guardians: list(struct({ name: label, key: hash, exchangeKey: point, pledge: hash }), 12),
  quorum: u32,
  mixers: list(named, 12),
});

export type Charter = ReturnType<typeof charter>;
export type Contest = ReturnType<typeof contest>;

const goodIds = (items: { id: string }[]) => distinct(['', ...items.map(({ id }) => id)]);

export function checkContest({ options, voteFor, threshold }: Contest) {
  must(voteFor >= 1 && voteFor <= 100, 'a bad vote-for');
  if (!threshold) return;
  const { numerator: a, denominator: d } = threshold;
  must(2 * a > d && a < d && d <= 10_000, 'a bad threshold');
  must(voteFor === 1 && options.length === 2 && !options.some((o) => o.writeIn), 'a threshold is out of place');
}

/** Leaves out the rules for translations, which change no count. */
export function readCharter(blob: Buffer): Charter {
  const it = decode(charter, blob);
  const { contests, styles, guardians, mixers, witnesses } = it;
  must(contests.length && styles.length && guardians.length && mixers.length, 'a list is empty');
  must(goodIds(contests) && goodIds(styles), 'an ID is empty or repeated');
  must(sum(contests, ({ options }) => options.length) <= 20_000, 'too many options');
  must(
    contests.every(({ options }) => goodIds(options)),
    "an option's ID is empty or repeated",
  );
  contests.forEach(checkContest);
  for (const style of styles) {
    must(rising(style.contests, contests.length), "a style's contests are unknown or out of order");
    const options = sum(style.contests, (c) => contests[c].options.length);
    must(options >= 1 && options <= 2000, 'a style has no options, or too many');
  }
  must(it.minimumGroup >= 1 && it.minimumGroup <= 1e6 && it.riskLimit >= 1 && it.riskLimit <= 500, 'a bad limit');
  must(2 * it.quorum > guardians.length && it.quorum <= guardians.length, 'a bad quorum');
  must(it.witnessQuorum <= witnesses.length, 'a bad quorum of witnesses');
  const keys = [it.official, ...[it.board, ...witnesses, ...guardians, ...mixers].map(({ key }) => key)];
  must(distinct(keys) && keys.every(validKey) && !guardians.some((g) => g.exchangeKey.is0()), 'a bad key');
  try {
    x25519.getSharedSecret(Buffer.alloc(32, 1), it.registrationKey);
  } catch {
    throw new Fault('the registration key is of small order');
  }
  return it;
}

/** As a state's plan compares names and parties. */
export const plainName = (name: string) =>
  name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
