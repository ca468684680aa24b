// "Roll, centres and devices" and "Ballots, papers and stickers".
import type { Ballot, Election, Row, Rules, Signer } from './election';
import { rollBlob } from './entries';
import { faultIn, inTurn, must } from './fault';
import { addUp, ciphertext, combine, encode, encodeRows, G, Hq, point, scalar, Zq } from './group';
import { cut, distinct, range, sum } from './lists';
import { decode, frame, sha256, struct, times, unhex } from './notation';
import { signedByCard, validKey, wellFormed } from './signatures';

/** The statements' limits and the size of the blob, less its signature. */
export function ballotShape(e: Election, contests: number[]) {
  const n = e.width(contests);
  const limits = [
    ...range(n).map(() => 1),
    ...contests.map((c) => Math.min(e.charter.contests[c].voteFor, e.options(c))),
  ];
  const B = sum(limits) + limits.length;
  return { n, limits, B, size: 128 * (1 + n) + (64 + 32) * (1 + 2 * B) };
}

export function provedRow(e: Election, contests: number[], context: Buffer, blob: Buffer): Row {
  const { n, limits, B } = ballotShape(e, contests);
  const [points, scalars] = [times(B, point), times(B, scalar)];
  const layout = struct({
    row: times(1 + n, ciphertext),
    a0: point,
    a: points,
    b: points,
    v0: scalar,
    c: scalars,
    v: scalars,
  });
  const { row, a0, a, b, v0, c, v } = decode(layout, blob);
  const challenge = Hq('ballot-proof', e.E, encode(e.K), context, sha256(encodeRows([row])), encode(a0, ...a, ...b));
  must(a0.equals(combine([v0, challenge], [G, row[0].alpha])), "the proof of the serial number's nonce fails");
  const statements = [...row.slice(1), ...cut(row.slice(1), contests.map(e.options)).map(addUp)];
  let i = 0;
  statements.forEach(({ alpha, beta }, s) => {
    let challenges = 0n;
    for (let j = 0n; j <= limits[s]; j++, i++) {
      must(a[i].equals(combine([v[i], c[i]], [G, alpha])), 'a branch fails');
      must(b[i].equals(combine([v[i] - j * c[i], c[i]], [e.K, beta])), 'a branch fails');
      challenges += c[i];
    }
    must(Zq.create(challenges) === challenge, "a statement's challenges do not add up");
  });
  return row;
}

function examine(e: Election, ballot: Ballot, blob: Buffer) {
  const { kiosk, voter, attempt, rollVersion } = ballot;
  const line = e.line(voter, rollVersion);
  must(line, 'the voter is not on the roll', 'ballot-signatures');
  ballot.style = line.style;
  ballot.contests = e.charter.styles[line.style].contests;
  const { size } = ballotShape(e, ballot.contests);
  must(blob.length > size, 'the ballot is cut short');
  const context = frame('ballot-context', unhex(kiosk), voter, attempt, rollVersion, line.style);
  const message = frame('ballot-signature', e.E, context, sha256(blob.subarray(0, size)));
  must(signedByCard(line.card, message, blob.subarray(size)), "the card's signature is bad", 'ballot-signatures');
  ballot.row = provedRow(e, ballot.contests, context, blob.subarray(0, size));
}

const isSealed = (e: Election) => e.phase !== 'open' && e.phase !== 'closed';

export function checkSticker(e: Election, sticker: Election['stickers'][number]) {
  const { kiosk, voter, attempt, ballot } = sticker;
  const its = e.ballots.filter((b) => b.kiosk === kiosk && b.voter === voter && b.attempt === attempt);
  const posted = its.some((b) => b.blob === ballot && b.status !== 'late');
  e.findings.expect(posted || e.isSpoiled(sticker), `${voter}'s sticker has no ballot`, 'uploaded-stickers');
}

function enrol(e: Election, signer: Signer) {
  const reserved = [e.charter.board, ...e.charter.witnesses].some(({ key }) => key === signer.key);
  must(validKey(signer.key) && !e.signers.has(signer.key) && !reserved, 'the key is invalid, or has a role');
  e.signers.set(signer.key, signer);
}

type Voting = 'roll' | 'centre' | 'device' | 'centre-revocation' | 'ballot' | 'sticker' | 'spoil' | 'exclusion';

export const voting: Rules<Voting | 'close' | 'sign-off' | 'write-off' | 'count'> = {
  roll(e, { version, blob }) {
    inTurn(version === e.rolls.length + 1, 'not the next version');
    const lines = decode(rollBlob, e.blob(blob));
    must(distinct(['', ...lines.map(({ voter }) => voter)]), 'a voter number is empty or repeated');
    for (const { style, card } of lines) must(style < e.styles().length && wellFormed(card), 'a bad style or card');
    e.rolls.push(lines);
    const times = new Map<string, number>();
    for (const { voter } of e.rolls.flat()) times.set(voter, (times.get(voter) ?? 0) + 1);
    must(
      [...times.values()].every((listed) => listed <= 10),
      'a voter is listed too often',
    );
    must(new Set(e.rolls.flat().map(({ voter }) => voter)).size <= 500_000, 'too many voters');
  },

  centre(e, { code, key }) {
    must(!e.centres.has(code), 'the code is taken');
    enrol(e, { key, role: 'centre', index: 0, centre: key });
    e.centres.set(code, key);
  },

  device: (e, { role, key }, centre) => enrol(e, { key, role, index: 0, centre: centre.key }),

  'centre-revocation'(e, { centre }) {
    must(e.signers.get(centre)?.role === 'centre' && !e.revoked.has(centre), 'no such centre stands');
    e.revoked.add(centre);
  },

  ballot(e, body, kiosk, entry) {
    const ballot: Ballot = { ...body, entry, kiosk: kiosk.key, contests: [], row: [], valid: false };
    const blob = e.blob(body.blob);
    const fault = faultIn(() => examine(e, ballot, blob));
    e.findings.expect(!fault, `entry ${entry}: ${fault?.message}`, fault?.check ?? 'ballot-proofs');
    e.ballots.push({ ...ballot, valid: !fault, status: isSealed(e) ? 'late' : undefined });
  },

  sticker(e, body, kiosk) {
    must(e.line(body.voter) && !e.charter.ballotBox, 'the voter is not on the roll, or there are no stickers');
    const sticker = { ...body, kiosk: kiosk.key };
    e.stickers.push(sticker);
    if (isSealed(e)) checkSticker(e, sticker);
  },

  spoil(e, body, { centre }) {
    const kiosk = e.signers.get(body.kiosk);
    must(e.line(body.voter) && kiosk?.role === 'kiosk' && kiosk.centre === centre, "not this centre's kiosk or voter");
    e.spoils.push(body);
  },

  exclusion(e, { voter }) {
    must(e.line(voter), 'the voter is not on the roll');
    e.excluded.add(voter);
  },

  close(e) {
    e.phase = 'closed';
  },

  'sign-off'(e, { ballots }, { key }) {
    must(!e.signOffs.has(key), 'a second sign-off');
    e.signOffs.set(key, ballots);
  },

  'write-off'(e, { kiosk }) {
    must(e.signers.get(kiosk)?.role === 'kiosk', 'no such kiosk');
    e.writtenOff.add(kiosk);
  },

  count(e, { completed }, { key }) {
    must(!e.pollCounts.has(key), 'a second count');
    for (const { style } of completed) must(style < e.styles().length, 'an unknown style');
    e.pollCounts.set(key, completed);
  },
};
