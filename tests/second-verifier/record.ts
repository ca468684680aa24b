// One election's record and packet, from the log to the last hand count.
import { audit } from './audit';
import { auditBatches, localBatches } from './batches';
import { auditCards, localCards } from './cards';
import { ceremony } from './ceremony';
import { readCharter } from './charter';
import { decryption } from './decryption';
import { Election, type Rules } from './election';
import { bodyOf, isSigned, KINDS, type Name, NAMES, split } from './entries';
import { Findings, inTurn, must, under } from './fault';
import type { Files } from './files';
import { awaitingHandCount, handCount } from './hand-count';
import { joining } from './join';
import { checkAuthentic, readBlob, readLog } from './log';
import { matching } from './matching';
import { fingerprint, H, unhex } from './notation';
import { checkHandCounts } from './packet';
import { seal } from './seal';
import { mixing } from './shuffle';
import { voting } from './voting';

const RULES: Rules<Name> = {
  election: () => inTurn(false, 'a second election'),
  ...ceremony,
  ...voting,
  ...seal,
  ...joining,
  ...decryption,
  ...mixing,
  ...matching,
  ...audit,
  ...handCount,
};

const HELD_BY_A_STOP = [18, 19, 20, 21, 23, 24, 26, 27, 36];

function found(files: Files, entry: Buffer | undefined, findings: Findings) {
  must(entry?.[0] === 0, 'the log does not begin with an election');
  const { format, blob } = bodyOf('election', entry);
  must(format === 1, 'another format');
  const e = new Election(H('election', format, unhex(blob)), readCharter(readBlob(files, blob)), files, findings);
  must(split(entry, NAMES).signer === e.charter.official && isSigned(entry, e.E), 'the official has not signed');
  return e;
}

function take<N extends Name>(e: Election, name: N, entry: Buffer, index: number) {
  const signer = e.signers.get(split(entry, NAMES).signer);
  const body = under('entries', () => bodyOf(name, entry));
  inTurn(signer?.role === KINDS[name].role && isSigned(entry, e.E), 'not signed by its role');
  inTurn(
    !e.revoked.has(signer.centre) && !(signer.role === 'guardian' && e.out.has(signer.index)),
    'its signer is out',
  );
  inTurn(KINDS[name].phases.includes(e.phase), `not allowed while ${e.phase}`);
  inTurn(!HELD_BY_A_STOP.includes(entry[0]) || e.stops.every(Boolean), 'the count is held');
  inTurn(!('reason' in body) || String(body.reason).trim(), 'no reason is given');
  RULES[name](e, body, signer, index);
}

/** Takes the entries after the first in order, and says whether none was refused. */
function replay(e: Election, entries: Buffer[]) {
  const nonces = new Set<string>();
  return entries.slice(1).every((entry, i) =>
    e.findings.passes(KINDS[NAMES[entry[0]]]?.check, `entry ${i + 1}`, () => {
      const { name, signature } = split(entry, NAMES);
      inTurn(!nonces.has(signature.toString('hex', 0, 32)), 'a repeated entry');
      nonces.add(signature.toString('hex', 0, 32));
      take(e, name, entry, i + 1);
    }),
  );
}

/** Gives what a state's audit needs of the packet: the last round's draws, and the hand counts. */
function checkPacket(e: Election, packet: Files) {
  const attempt = <T>(check: string, work: () => T) => e.findings.attempt(check, 'the packet', work);
  const isBatch = e.charter.variant === 'batch';
  const batches = isBatch && attempt('local-ballots', () => localBatches(e, packet));
  if (batches) attempt('risk', () => auditBatches(e, packet, batches));
  const cards = !isBatch && attempt('local-ballots', () => localCards(e, packet));
  const draws = cards ? attempt('risk', () => auditCards(e, packet, cards).at(-1) ?? []) : undefined;
  return { draws, counts: attempt('hand-count', () => checkHandCounts(e, packet)) };
}

export function examine(record: Files, packet?: Files, expected?: string) {
  const findings = new Findings();
  const log = findings.attempt('log', 'the log', () => readLog(record));
  const e = log && findings.attempt('charter', 'entry 0', () => found(record, log.entries[0], findings));
  if (!e) return { findings, complete: false };
  findings.passes('checkpoint', 'the checkpoint', () => checkAuthentic(log.checkpoint, e.charter));
  findings.expect(!expected || expected === fingerprint(e.E), 'another election', 'fingerprint');
  const whole = replay(e, log.entries);
  const fromPacket = whole && packet && e.audit ? checkPacket(e, packet) : undefined;
  return {
    findings,
    whole,
    complete: whole && e.phase === 'finished' && awaitingHandCount(e).length === 0,
    e,
    entries: log.entries,
    fromPacket,
  };
}

export type Examined = ReturnType<typeof examine>;
