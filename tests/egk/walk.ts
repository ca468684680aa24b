// Changes one value of a record at a time, to another that is well formed, and says which check must notice.
import { createHash } from 'node:crypto';
import { makeRecord, P } from './prover';
import { edited, failures, filesIn, jsonOf, verify } from './support';

export const recordAt = (folder) => (folder === 'small' ? makeRecord() : filesIn(folder));

const digest = (text) => createHash('sha256').update(text).digest();

function fileKind(path) {
  const name = path.split('/').at(-1);
  if (name.startsWith('dballot-')) return path.includes('challenged_ballots/') ? 'challenged' : 'opened';
  return name.startsWith('eballot-') ? 'ballot' : name.replace('.json', '');
}

/** Each value, and for each list the loss and the repeat of its last item. */
function* placesIn(value, keys = []) {
  if (Array.isArray(value)) {
    if (value.length > 0) yield { keys, how: 'shorter' };
    yield { keys, how: 'longer' };
  }
  if (typeof value !== 'object') yield { keys, how: 'other' };
  else for (const [key, inner] of Object.entries(value)) yield* placesIn(inner, [...keys, key]);
}

function otherValue(value, key, seed) {
  const random = digest(seed);
  random[0] &= 0x7f;
  if (key === 'state') return value === 'CAST' ? 'CHALLENGED' : 'CAST';
  if (key === 'code_baux') return value.slice(0, -2) + (value.endsWith('00') ? '01' : '00');
  if (key === 'ballotStyleIdx') return Math.abs(value - 1);
  if (key === 'ballot_style_id') return value.replace(/\d$/, (digit) => (digit === '1' ? '2' : '1'));
  if (typeof value === 'boolean') return !value;
  if (typeof value !== 'string') return value + (typeof value === 'bigint' ? 1n : 1);
  if (key === 'id' && /^\d+$/.test(value)) return String(BigInt(value) - 1n);
  const bytes = Buffer.from(value, 'base64');
  if (key === 'baux0') return Buffer.concat([bytes, random]).toString('base64');
  if (key === 'c1') bytes[random[1] % bytes.length] ^= 1;
  if (key === 'c1') return bytes.toString('base64');
  if (value.length === 44 && bytes.length === 33) return P(BigInt(`0x${random.toString('hex')}`)).toString('base64');
  if (value.length === 44 && bytes.length === 32) return random.toString('base64');
  return value.slice(0, -1) + (value.endsWith('e') ? 'f' : 'e');
}

function change(json, { keys, how }, seed) {
  const [key, parent] = [keys.at(-1), keys.slice(0, -1).reduce((value, key) => value[key], json)];
  if (how === 'other') parent[key] = otherValue(parent[key], key, seed);
  else if (how === 'shorter') parent[key].pop();
  else parent[key].push(parent[key].at(-1) ?? (key === 'over_votes' ? 1 : 'text'));
}

const CHECK_OF_FILE = {
  constants: 'charter',
  manifest: 'charter',
  election_config: 'charter',
  election_initialized: 'key-ceremony',
  ballot: 'ballot-proofs',
  ballot_chain: 'ballot-chains',
  challenged: 'challenged-ballots',
  encrypted_tally: 'tally-aggregation',
  tally: 'tally-decryption',
  mix_config: 'mix-proofs',
  proof_of_shuffle: 'mix-proofs',
  ShuffledBallots: 'mix-proofs',
  decrypted_sns: 'serial-decryption',
  pballot_table: 'matching',
  opened: 'sample-decryption',
};

/** The check that must fail. False where the format protects nothing: docs/egk.md names each of those. */
function expectedCheck({ kind, file, json, keys }, has) {
  const isCast = json.state === 'CAST';
  const chains = has('ballot_chain') && 'ballot-chains';
  const isUnvoted = has('ballot_count') && json.contests?.[keys[1]]?.ballot_count === 0;
  const exceptions = [
    [/^election_config metadata|guardian_id|^ballot timestamp|location|ballotStyles longer/, false],
    [/^election_config chain_confirmation_codes/, 'ballot-chains'],
    [/^election_config baux0|^ballot encrypting_device/, chains],
    [/^ballot (code_baux|confirmation_code|.*contest_hash)/, 'confirmation-codes'],
    [/^ballot ballot_id/, chains || (isCast ? 'tally-aggregation' : 'challenged-ballots')],
    [/^ballot state/, has('encrypted_tally') && 'tally-aggregation'],
    [/^ballot encrypted_sn/, isCast && has('mix_config') && 'mix-proofs'],
    [/^ballot .*encrypted_contest_data/, !isCast && 'challenged-ballots'],
    [/^encrypted_tally tally_id/, 'tally-decryption'],
    [/^encrypted_tally .*encrypted_vote/, isUnvoted ? 'tally-decryption' : 'tally-aggregation'],
    [/^pballot_table entries shorter/, has(`dballot-${json.entries?.at(-1).sn}`) && 'sample-decryption'],
  ];
  return exceptions.find(([pattern]) => pattern.test(kind))?.[1] ?? CHECK_OF_FILE[file];
}

/** Up to `perKind` changes of each kind of field in each kind of file, picked by the seed. */
export function changesOf(files, { perKind = 1, seed = 'walk' } = {}) {
  const kinds = new Map();
  const tally = [...files.keys()].find((path) => fileKind(path) === 'encrypted_tally');
  const isCounting = !!tally && jsonOf(files, tally).contests.some(({ ballot_count }) => ballot_count > 0);
  const has = (name) => (name === 'ballot_count' ? isCounting : [...files.keys()].some((path) => path.includes(name)));
  for (const path of files.keys()) {
    const [file, json] = [fileKind(path), jsonOf(files, path)];
    for (const { keys, how } of placesIn(json)) {
      const field = keys.filter((key) => !/^\d+$/.test(key)).join('.');
      const kind = [file, field, how, json.state].filter(Boolean).join(' ');
      if (!kinds.has(kind)) kinds.set(kind, []);
      kinds.get(kind).push({ kind, file, json, path, keys, how });
    }
  }
  return [...kinds].flatMap(([kind, places]) =>
    Array.from({ length: Math.min(perKind, places.length) }, (_, i) => {
      const [place] = places.splice(digest(`${seed} ${kind} ${i}`).readUInt32BE() % places.length, 1);
      return { ...place, expected: expectedCheck(place, has), seed: `${seed} ${place.path} ${place.keys}` };
    }),
  );
}

/** Null if the change has the expected effect, and otherwise what went wrong. */
export async function surpriseIn(files, place) {
  const report = await verify(edited(files, place.path, (json) => change(json, place, place.seed)));
  const failed = failures(report).map(({ id }) => id);
  if (place.expected ? !report.ok && failed.includes(place.expected) : report.ok) return null;
  const what = `${place.path} ${place.keys.join('.')} (${place.how})`;
  return `${what}: expected ${place.expected || 'no check'} to fail, and got ${failed.join(', ') || 'none'}`;
}

export async function surprisesIn(files, places) {
  const surprises = [];
  for (const place of places) surprises.push(await surpriseIn(files, place));
  return surprises.filter(Boolean);
}
