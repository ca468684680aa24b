// Writes a small record in the prototype's format, on @noble/curves and Node's hashes alone. It knows the secret key,
// so it holds each point as its logarithm, and it can cheat with every other proof left valid.
import { createHash, createHmac } from 'node:crypto';
import { expand_message_xmd } from '@noble/curves/abstract/hash-to-curve.js';
import { p256 } from '@noble/curves/nist.js';
import { sha256 } from '@noble/hashes/sha2.js';

const { Point } = p256;
const { Fn, Fp } = Point;
const mod = (n) => Fn.create(n);
const total = (list) => mod(list.reduce((a, b) => a + b, 0n));
const times = (length, make) => Array.from({ length }, (_, i) => make(i));

const int = (bytes) => BigInt(`0x${Buffer.from(bytes).toString('hex')}`);
const b32 = (n) => Buffer.from(n.toString(16).padStart(64, '0'), 'hex');
const u32 = (n) => b32(n).subarray(28);
const join = (parts) =>
  Buffer.concat(parts.flat(9).map((part) => Buffer.from(typeof part === 'number' ? [part] : part)));
const H = (key, ...parts) => createHmac('sha256', key).update(join(parts)).digest();
const sha = (...parts) => createHash('sha256').update(join(parts)).digest();
const X = (m) => int(expand_message_xmd(m, 'QUUX-V01-CS02-with-P256_XMD:SHA-256_SSWU_RO_', 48, sha256));
const VARIANTS = { current: (h) => mod(X(h)), 'mod-p': (h) => X(h) % Fp.ORDER, direct: (h) => mod(int(h)) };

const encode = (point) => (point.is0() ? Buffer.alloc(33, 0xff) : Buffer.from(point.toBytes(true)));
const known = new Map();
/** The encoding of n·G. */
export function P(n) {
  if (!known.has(n)) known.set(n, encode(mod(n) === 0n ? Point.ZERO : Point.BASE.multiply(mod(n))));
  return known.get(n);
}
const b64 = (bytes) => Buffer.from(bytes).toString('base64');
const [pointJson, scalarJson] = [(n) => b64(P(n)), (n) => b64(b32(mod(n)))];
const pairJson = ([alpha, beta]) => ({ pad: pointJson(alpha), data: pointJson(beta) });
const proofJson = (c, v) => ({ challenge: scalarJson(c), response: scalarJson(v) });
const sumOf = (pairs) => [0, 1].map((half) => total(pairs.map((pair) => pair[half])));

const contest = (n, name, limit, options) => ({
  object_id: `c${n}`,
  sequence_order: n,
  electoral_district_id: `d${n}`,
  name,
  votes_allowed: limit,
  option_selection_limit: limit,
  ballot_selections: options.map((id, i) => ({ object_id: `s-${id}`, sequence_order: i + 1, candidate_id: id })),
});
const CONTESTS = [contest(1, 'Mayor', 1, ['a', 'b']), contest(2, 'Council', 2, ['c']), contest(3, 'Levy', 1, ['d'])];
const STYLES = [[0, 1], [0], [2]];
const MANIFEST = {
  election_scope_id: 'Small',
  contests: [...CONTESTS].reverse(),
  candidates: [{ object_id: 'a', name: 'Option A' }],
  ballot_styles: STYLES.map((on, i) => ({ object_id: `style${i}`, geopolitical_unit_ids: on.map((c) => `d${c + 1}`) })),
};

export const BALLOTS = [
  { id: 'b2', device: 'one', style: 0, votes: [[1, 0], [2]], serial: 2n ** 53n + 1n },
  { id: 'b10', device: 'one', style: 1, votes: [[1, 0]], serial: 2n ** 63n - 1n },
  { id: 'b3', device: 'two', style: 0, votes: [[0, 1], [1]], serial: 7n },
  { id: 'b4', device: 'two', style: 1, votes: [[0, 0]], serial: 9n, state: 'CHALLENGED' },
];
export const TOTALS = { Mayor: { 'Option A': 2, b: 1 }, Council: { c: 3 }, Levy: { d: 0 } };
const CONTEST_DATA = { over_votes: [1, 300], write_ins: ['Zoë'], status: 'over_vote' };
const CONTEST_BYTES = join([2, 1, 0xac, 0x02, 1, 4, 'Zoë', 9, 'over_vote']);

/** JSON text in which a bigint is a bare number. */
export const toJson = (value) =>
  JSON.stringify(value, (_, v) => (typeof v === 'bigint' ? `#${v}#` : v)).replace(/"#(\d+)#"/g, '$1');

/** Returns the files by path. Each option after `binary` is a way to cheat. */
export function makeRecord({
  variant = 'current',
  ballots = BALLOTS,
  mixNames = ['mix1', 'mix2'],
  binary = false,
  secrets = [11n, 12n],
  tallied = (cast) => cast,
  stuffed = 0,
  mixed = (rows) => rows,
  shuffled = (rows) => rows,
  badMac = false,
} = {}) {
  const files = new Map();
  const put = (path, value) => files.set(path.replace(/^(?!private)/, 'public/'), Buffer.from(toJson(value)));
  const Q = VARIANTS[variant];
  let drawn = 0;
  const random = () => mod(int(sha('random', u32(drawn++))));

  const { a, b, Gx, Gy } = Point.CURVE();
  const hashed = { a, b, primeModulus: Fp.ORDER, 'g.x': Gx, 'g.y': Gy, h: 1n };
  const constants = Object.entries({ ...hashed, order: Fn.ORDER }).map(([name, n]) => [name, n.toString(16)]);
  const curve = { name: 'P-256', type: 'EllipticCurve', protocolVersion: 'v2.1.0' };
  put('constants.json', { ...curve, constants: Object.fromEntries(constants) });
  put('manifest.json', MANIFEST);
  const manifest = files.get('public/manifest.json');
  const Hp = H('v2.1.0'.padEnd(32, '\0'), 0, Object.values(hashed).map(b32));
  const Hm = H(Hp, 1, u32(manifest.length), manifest);
  const Hb = H(Hp, 2, Hm, u32(2), u32(2));
  const baux0 = Buffer.of(1, 200);
  put('election_config.json', {
    ...{ config_version: '2.1.0', number_of_guardians: 2, quorum: 2, chain_confirmation_codes: true },
    ...{ parameter_base_hash: b64(Hp), manifest_hash: b64(Hm), election_base_hash: b64(Hb), baux0: b64(baux0) },
  });

  const s = total(secrets);
  const He = H(Hb, 0x12, P(s));
  const election_id = b64(He);
  const guardians = secrets.map((secret, i) => ({
    guardian_id: `g${i + 1}`,
    x_coordinate: i + 1,
    coefficient_proofs: [secret, random()].map((key, j) => {
      const u = random();
      const c = Q(H(Hp, 0x10, u32(i + 1), u32(j), P(key), P(u)));
      return { public_key: pointJson(key), ...proofJson(c, u - c * key) };
    }),
  }));
  put('election_initialized.json', { joint_public_key: pointJson(s), extended_base_hash: election_id, guardians });

  const encrypt = (m, r = random()) => [r, mod((r + BigInt(m)) * s)];
  const decrypt = ([alpha, beta]) => Fn.div(mod(beta - alpha * s), s || 1n);

  /** For a value out of range, the proof is made as if it were 0. */
  function rangeProof([alpha, beta], most) {
    const real = decrypt([alpha, beta]) <= most ? Number(decrypt([alpha, beta])) : 0;
    const [c, v] = [times(most + 1, (j) => (j === real ? 0n : random())), times(most + 1, random)];
    const commitments = c.map((cj, j) => [P(v[j] + cj * alpha), P((v[j] - BigInt(j) * cj) * s + cj * beta)]);
    c[real] = Q(H(He, 0x21, P(s), P(alpha), P(beta), commitments)) - total(c);
    v[real] -= c[real] * alpha;
    return { proofs: c.map((cj, j) => proofJson(cj, v[j])) };
  }

  function contestData(id) {
    const [xi, u, numBytes] = [random(), random(), 40];
    const key = (i) =>
      H(H(He, 0x22, P(s), P(xi), P(xi * s)), u32(i), 'share_enc_keys', 0, 'contest_data', id, u32(320));
    const c1 = join([key(1), key(2)]).map((byte, i) => byte ^ (CONTEST_BYTES[i] ?? 0));
    const c2 = H(key(badMac ? 1 : 0), P(xi), c1);
    const c = Q(H(He, 0x31, P(s), P(xi), c1.toString('hex').toUpperCase(), c2, P(u), P(u * xi), P(xi * s)));
    const encrypted_contest_data = { c0: pointJson(xi), c1: b64(c1), c2: b64(c2), numBytes };
    return {
      contest_data: CONTEST_DATA,
      encrypted_contest_data,
      beta: pointJson(xi * s),
      proof: proofJson(c, u - c * s),
    };
  }

  function decryptionProof([alpha, beta]) {
    const u = random();
    const c = Q(H(He, 0x30, P(s), P(alpha), P(beta), P(u), P(u * alpha), P(alpha * s)));
    return proofJson(c, u - c * s);
  }

  /** `parts` has a contest, its ciphertexts and any further fields. */
  function putDecryption(path, id, parts) {
    const contests = parts.map(({ on, votes, ballot_count = 1, data }) => ({
      ...{ contest_id: on.object_id, ballot_count, decrypted_contest_data: data },
      selections: votes.map((vote, i) => ({
        ...{ selection_id: on.ballot_selections[i].object_id, tally: Number(decrypt(vote) % 1000n) },
        ...{ b_over_m: pointJson(decrypt(vote) * s), encrypted_vote: pairJson(vote), proof: decryptionProof(vote) },
      })),
    }));
    put(path, { id, election_id, contests });
  }

  const contestJson = (on, votes, more) => ({
    ...{ contest_id: on.object_id, sequence_order: on.sequence_order },
    selections: on.ballot_selections.map(({ object_id, sequence_order }, i) => ({
      ...{ selection_id: object_id, sequence_order, encrypted_vote: pairJson(votes[i]), ...more?.(votes[i]) },
    })),
  });

  const chains = new Map();
  const made = ballots.map(({ id, device, style, votes, serial, state = 'CAST', nonce }) => {
    const chain = chains.get(device) ?? { ids: [], last: H(He, 0x24, baux0) };
    const parts = STYLES[style].map((c, i) => {
      const ciphertexts = votes[i].map((m, j) => encrypt(m, i + j === 0 ? nonce : undefined));
      const hash = H(He, 0x23, u32(c + 1), P(s), ciphertexts.flat().map(P));
      return { on: CONTESTS[c], votes: ciphertexts, hash, data: contestData(CONTESTS[c].object_id) };
    });
    const baux = join([chain.last, baux0]);
    const code = H(He, 0x24, ...parts.map(({ hash }) => hash), baux);
    chains.set(device, { ids: [...chain.ids, id], last: code });
    const sn = encrypt(serial);
    put(`encrypted_ballots/${device}/eballot-${id}.json`, {
      ...{ ballot_id: id, ballot_style_id: `style${style}`, encrypting_device: device, timestamp: 1, election_id },
      ...{ code_baux: baux.toString('hex'), confirmation_code: b64(code), state, is_preencrypt: false },
      encrypted_sn: pairJson(sn),
      contests: parts.map(({ on, votes, hash, data }) => ({
        ...contestJson(on, votes, (vote) => ({ proof: rangeProof(vote, on.option_selection_limit) })),
        ...{ contest_hash: b64(hash), proof: rangeProof(sumOf(votes), on.votes_allowed) },
        encrypted_contest_data: data.encrypted_contest_data,
      })),
    });
    if (state === 'CHALLENGED') putDecryption(`challenged_ballots/dballot-${id}.json`, id, parts);
    return { id, style, state, sn, parts };
  });
  for (const [device, { ids, last }] of chains) {
    put(`encrypted_ballots/${device}/ballot_chain.json`, {
      ...{ encrypting_device: device, baux0: [...new Int8Array(baux0)], election_base_hash: election_id },
      ...{ ballot_ids: ids, last_confirmation_code: b64(last), closing_hash: b64(H(He, 0x24, last, baux0, 'CLOSE')) },
    });
  }

  const cast = made.filter(({ state }) => state === 'CAST');
  const summed = tallied(cast, made);
  const sums = CONTESTS.map((on) => {
    const parts = summed.flatMap(({ parts }) => parts.filter((part) => part.on === on));
    const sum = (i) => (parts.length > 0 ? sumOf(parts.map(({ votes }) => votes[i])) : encrypt(stuffed));
    return { on, votes: times(on.ballot_selections.length, sum), ballot_count: parts.length };
  });
  put('encrypted_tally.json', {
    ...{ tally_id: 'tally', election_id, cast_ballot_ids: summed.map(({ id }) => id) },
    contests: sums.map(({ on, votes, ballot_count }) => ({ ...contestJson(on, votes), ballot_count })),
  });
  putDecryption('tally.json', 'tally', sums);

  const nonce = (seed, name, i) => Q(H(H(b32(seed), name), u32(i)));
  const D = (key, tag, ...vectors) => sha(key, tag, ...vectors.map((vector, i) => sha(u32(i), vector)));
  const weigh = (points, scalars) =>
    points.reduce((sum, h, i) => sum.add(h.multiplyUnsafe(mod(scalars[i]))), Point.ZERO);

  /** Output row i is input row from[i], re-encrypted. */
  function mix(name, w) {
    const [N, W, from] = [w.length, w[0].length, w.map((_, i) => (i + 1) % w.length)];
    const rho = times(N, () => times(W, random));
    const output = shuffled(
      from.map((k, i) => w[k].map((cell, j) => sumOf([cell, encrypt(0, rho[i][j])]))),
      s,
    );
    const h = [];
    for (let t = 1; h.length < N; t++) {
      const x = X(b32(Q(H(H(Hp, 0x53, name), u32(t))))) % Fp.ORDER;
      const f = Fp.create(x ** 3n - 3n * x + b);
      const y = Fp.pow(f, (Fp.ORDER + 1n) / 4n);
      if (Fp.sqr(y) === f) h.push(Point.fromAffine({ x, y }));
    }
    const [r, bs, betas, eps, phi] = [N, N, N, N, W].map((length) => times(length, random));
    const [alpha, gamma, delta] = times(3, random);
    const onG = (n) => Point.BASE.multiply(mod(n));
    const u = r.map((ri, k) => encode(onG(ri).add(h[from.indexOf(k)])));
    const seed = D(Hp, 0x51, h.map(encode), u, P(s), w.flat(2).map(P), output.flat(2).map(P));
    const e = times(N, (i) => nonce(Q(seed), name, i));
    const permuted = from.map((k) => e[k]);
    const [B, Bp] = [[], []];
    let [before, d] = [h[0], 0n];
    for (let i = 0; i < N; i++) {
      Bp.push(encode(onG(betas[i]).add(before.multiplyUnsafe(eps[i]))));
      [before, d] = [onG(bs[i]).add(before.multiplyUnsafe(permuted[i])), bs[i] + permuted[i] * d];
      B.push(encode(before));
    }
    const Ap = encode(onG(alpha).add(weigh(h, eps)));
    const Fps = phi.map((n, j) => sumOf([encrypt(0, -n), ...output.map((row, i) => row[j].map((x) => x * eps[i]))]));
    const v = Q(D(seed, 0x52, Ap, B, Bp, P(gamma), P(delta), Fps.flat().map(P)));
    const answers = (secrets, masks) => ({ elems: secrets.map((x, i) => scalarJson(v * x + masks[i])) });
    const kF = phi.map((_, j) => total(rho.map((row, i) => row[j] * permuted[i])));
    put(`${name}/proof_of_shuffle.json`, {
      ...{ mixname: name, u: { elems: u.map(b64) }, B: { elems: B.map(b64) }, Bp: { elems: Bp.map(b64) } },
      ...{ Ap: b64(Ap), Cp: pointJson(gamma), Dp: pointJson(delta), Fp: { elems: Fps.map(pairJson) } },
      ...{ kA: scalarJson(v * total(r.map((ri, k) => ri * e[k])) + alpha), kC: scalarJson(v * total(r) + gamma) },
      ...{ kD: scalarJson(v * d + delta), kB: answers(bs, betas), kE: answers(permuted, eps), kF: answers(kF, phi) },
    });
    if (binary) files.set(`public/${name}/ShuffledBallots.bin`, join(output.flat(2).map(P)));
    else put(`${name}/ShuffledBallots.json`, { rows: output.map((row) => ({ elems: row.map(pairJson) })) });
    return output;
  }

  if (mixNames.length === 0) return files;
  const [seed, width] = [random(), 5];
  let used = 0;
  const padding = (m) => encrypt(m, nonce(seed, mixNames[0], used++));
  const sorted = [...cast].sort((x, y) => (x.id < y.id ? -1 : 1));
  let rows = mixed(
    sorted.map(({ sn, style, parts }) => {
      const row = [sn, padding(style), ...parts.flatMap(({ votes }) => votes)];
      return [...row, ...times(width - row.length, () => padding(0))];
    }),
  );
  for (const [i, name] of mixNames.entries()) {
    const config = { mix_name: name, election_id, ballotStyles: ['style0', 'style1'], width };
    put(`${name}/mix_config.json`, { ...config, ...(i === 0 && { nonces_seed: scalarJson(seed) }) });
    rows = mix(name, rows);
  }
  put('decrypted_sns.json', {
    decryptedSnJsons: rows.map(([sn, style], shuffled_row) => ({
      ...{ shuffled_row, encrypted_sn: pairJson(sn), Ksn: pointJson(decrypt(sn) * s), proof: decryptionProof(sn) },
      ballotStyleIdx: Number(decrypt(style)),
    })),
  });
  const received = rows.filter(([sn]) => decrypt(sn) !== 7n);
  put('pballot_table.json', { entries: received.map(([sn]) => ({ sn: decrypt(sn), location: 'box' })) });
  for (const [sn, style, ...votes] of received) {
    const parts = STYLES[decrypt(style)].map((c) => CONTESTS[c]);
    putDecryption(
      `private/decrypted_ballots/dballot-${decrypt(sn)}.json`,
      String(decrypt(sn)),
      parts.map((on) => ({ on, votes: votes.splice(0, on.ballot_selections.length) })),
    );
  }
  return files;
}
