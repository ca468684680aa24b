// Judges an evidence file, with nothing but the file and the election's fingerprint.
import { equal, type Bytes } from '../base/bytes';
import { decode, DecodeError } from '../base/codec';
import { counted, figure, listed } from '../base/words';
import { cosignersOf, type Checkpoint } from '../board/checkpoint';
import { verifyConsistency, verifyInclusion } from '../board/proofs';
import { LogError } from '../board/store';
import { expectedFingerprint, fingerprintOf } from '../election/fingerprint';
import { CHARTER, type Charter } from '../protocol/charter';
import { electionOf, signedByBoard } from '../protocol/evidence';
import { decodeEvidence, type Evidence } from '../protocol/evidence-file';
import { isSignedBy, RECEIPT } from '../protocol/receipt';
import { TITLES } from './checks';
import { guided } from './guidance';
import { HISTORY_TITLES, THE_BOARD } from './history';
import type { Check, Report } from './report';

const SUPPLIER = 'whoever supplied this file';
const TITLE = 'The evidence is genuine';

/** The file does not prove what it claims. The message is a clause. */
class Rejection extends Error {}

function insist(condition: boolean, problem: string): asserts condition {
  if (!condition) throw new Rejection(problem);
}

const checkpointIn = (note: Bytes, { board }: Charter): Promise<Checkpoint> =>
  signedByBoard(note, board).catch((error: unknown) => {
    throw error instanceof LogError
      ? new Rejection("a checkpoint in it is not signed by this election's board")
      : error;
  });

const charge = (id: keyof typeof HISTORY_TITLES, blame: string, detail: string): Check => ({
  ...{ id, title: HISTORY_TITLES[id], status: 'fail' },
  ...{ blame, detail },
});

async function confirmFork({ promise, checkpoint, actual, proof }: Evidence, charter: Charter): Promise<Check> {
  const [older, newer] = [await checkpointIn(promise, charter), await checkpointIn(checkpoint, charter)];
  insist(verifyConsistency({ size: older.size, root: actual }, newer, proof), 'its Merkle proof does not hold');
  insist(!equal(actual, older.root), 'its two checkpoints agree');

  const [first, second] = [await cosignersOf(older, charter.witnesses), await cosignersOf(newer, charter.witnesses)];
  const both = first.filter((name) => second.includes(name));
  const detail =
    `The board signed a log of ${counted(older.size, 'entry', 'entries')}, and a log of ` +
    `${figure(newer.size)} that does not start with them.`;
  const blame = listed([THE_BOARD, ...both.map((name) => `the witness ${name}`)], Infinity);
  return charge(
    'history',
    blame,
    both.length > 0 ? `${detail} ${counted(both.length, 'witness', 'witnesses')} cosigned both.` : detail,
  );
}

async function confirmBrokenReceipt(evidence: Evidence, charter: Charter): Promise<Check> {
  const { actual, proof } = evidence;
  const receipt = decode(RECEIPT, evidence.promise);
  insist(equal(receipt.election, electionOf(evidence)), 'its receipt is for another election');
  insist(await isSignedBy(charter.board.key, receipt), "its receipt is not signed by this election's board");
  const checkpoint = await checkpointIn(evidence.checkpoint, charter);
  insist(verifyInclusion(actual, receipt.index, checkpoint, proof), 'its Merkle proof does not hold');
  insist(!equal(actual, receipt.leaf), 'its receipt was honoured');
  const detail = `The board signed a receipt for entry ${receipt.index}, and a log with another entry in that place.`;
  return charge('receipt', THE_BOARD, detail);
}

function fingerprintCheck(actual: string, expected: string | null): Check {
  const check = { id: 'fingerprint', title: TITLES.fingerprint, blame: null };
  if (expected === actual) return { ...check, status: 'pass', detail: `Its fingerprint is ${actual}.` };
  if (expected)
    return { ...check, status: 'fail', blame: SUPPLIER, detail: `Its fingerprint is ${actual}, not ${expected}.` };
  const detail = `No fingerprint was given. This file's is ${actual}: compare it with the county's notice.`;
  return { ...check, status: 'skipped', detail };
}

/** Never `ok`: either the board is at fault, or whoever supplied the file. Throws an InputError for any other file. */
export async function verifyEvidence(name: string, bytes: Bytes, fingerprint?: string): Promise<Report> {
  const expected = expectedFingerprint(fingerprint);
  const checks: Check[] = [];
  let election: Report['election'] = null;
  let confirmed = false;
  try {
    const evidence = decodeEvidence(name, bytes);
    const charter = decode(CHARTER, evidence.charter);
    const { title, jurisdiction } = charter.definition;
    const actual = fingerprintOf(electionOf(evidence));
    election = {
      title,
      jurisdiction,
      rehearsal: charter.mode === 'rehearsal',
      fingerprint: actual,
      pinned: !!expected,
    };
    checks.push(fingerprintCheck(actual, expected));
    insist((expected ?? actual) === actual, 'it is about another election');
    const misbehaviour = await (evidence.kind === 'fork' ? confirmFork : confirmBrokenReceipt)(evidence, charter);
    const detail = "It holds two statements under the board's key, and a proof that they cannot both be true.";
    checks.push({ id: 'evidence', title: TITLE, status: 'pass', blame: null, detail }, misbehaviour);
    confirmed = true;
  } catch (error) {
    if (!(error instanceof Rejection || error instanceof DecodeError)) throw error;
    const problem = error instanceof DecodeError ? `it is damaged, as ${error.message}` : error.message;
    const detail = `The file proves nothing against the board: ${problem}.`;
    checks.push({ id: 'evidence', title: TITLE, status: 'fail', blame: SUPPLIER, detail });
  }
  return {
    ...{ ok: false, complete: false, format: 'merge', election, stage: 'This is an evidence file, and not a record.' },
    ...{ entries: 0, ballots: 0, tally: null, totals: null, outcome: null, audit: null, checks: checks.map(guided) },
    accusation: confirmed ? 'confirmed' : 'rejected',
  };
}
