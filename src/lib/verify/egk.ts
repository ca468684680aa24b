// The report on a record of the paper's prototype.
import { InputError } from '../base/errors';
import { CHECKPOINT_PATH } from '../board/checkpoint';
import { hasFile, type Source } from '../board/store';
import { examine, type Examination, type Step } from '../egk/examine';
import { findRoot } from '../egk/layout';
import { totalsOf } from '../egk/manifest';
import { expectedFingerprint, fingerprintOf } from '../election/fingerprint';
import { TITLES } from './checks';
import type { DirectoryOptions } from './directory';
import type { Check, Report } from './report';
import { HALTED } from './scorecard';
import type { VerifyOptions } from './verify';

/** Nothing in such a record is signed, so any fault may have been made on the way. */
const SUPPLIER = 'whoever supplied this copy of the record';
const MACHINE = 'the voting machine';
const SERVER = 'the back-end server';

const ASK_AGAIN = 'Get the record again from another source. If it fails the same way,';
const BEFORE_TALLY = `${ASK_AGAIN} the tally must be made and decrypted again before it is added to any other.`;
const BEFORE_AUDIT = `${ASK_AGAIN} this step must be done again before the audit.`;
const WITHDRAW = `${ASK_AGAIN} have the county examine the machine, and rely on the paper for its ballots.`;
const START_AGAIN = `${ASK_AGAIN} the election must be set up again, and no result under this key can be trusted.`;

const CHECKS: Record<Step, { title: string; blame: string; remedy: string; paper?: string[] }> = {
  files: {
    title: 'No file is missing or out of place',
    blame: SERVER,
    remedy: `${ASK_AGAIN} ask the county to account for the file.`,
  },
  charter: { title: TITLES.charter, blame: "the election's administrator", remedy: START_AGAIN },
  'key-ceremony': { title: TITLES['key-ceremony'], blame: "the election's administrator", remedy: START_AGAIN },
  'ballot-proofs': { title: TITLES['ballot-proofs'], blame: MACHINE, remedy: WITHDRAW, paper: ['public 1'] },
  'confirmation-codes': {
    title: "Each ballot's confirmation code follows from its encrypted votes",
    blame: MACHINE,
    remedy: WITHDRAW,
  },
  'ballot-chains': { title: "Each machine's ballots form an unbroken chain", blame: MACHINE, remedy: WITHDRAW },
  'distinct-ciphertexts': {
    title: TITLES['distinct-ciphertexts'],
    blame: MACHINE,
    remedy: `${ASK_AGAIN} decrypt no single ballot, since a copy can reveal the original's vote.`,
    paper: ['public 2'],
  },
  'challenged-ballots': {
    title: 'The challenged ballots are correctly decrypted',
    blame: SERVER,
    remedy: BEFORE_AUDIT,
  },
  'tally-aggregation': { title: TITLES['tally-aggregation'], blame: SERVER, remedy: BEFORE_TALLY, paper: ['public 6'] },
  'tally-decryption': { title: TITLES['tally-decryption'], blame: SERVER, remedy: BEFORE_TALLY, paper: ['public 7'] },
  'mix-proofs': { title: TITLES['mix-proofs'], blame: SERVER, remedy: BEFORE_AUDIT, paper: ['public 3'] },
  'serial-decryption': { title: TITLES['serial-decryption'], blame: SERVER, remedy: BEFORE_AUDIT, paper: ['public 4'] },
  'distinct-serials': { title: TITLES['distinct-serials'], blame: MACHINE, remedy: WITHDRAW, paper: ['public 5'] },
  matching: {
    title: 'Each paper listed has a shuffled ballot of its own',
    blame: 'the voting machine or whoever listed the papers',
    remedy: `${ASK_AGAIN} have the county find that paper and read its serial number again, before the audit.`,
  },
  'sample-decryption': {
    title: 'The ballots opened for the audit are correctly decrypted',
    blame: SERVER,
    remedy: BEFORE_AUDIT,
    paper: ['centre 5'],
  },
};

/** The paper's items that no record of this format has the data for. */
const BEYOND_FORMAT: Check[] = (
  [
    ['ballot-signatures', 'public 1', 'This format has no signatures and no voter roll.'],
    ['uploaded-stickers', 'public 8', 'This format has no stickers.'],
    ['risk', 'centre 7', 'This format holds no audit, and nothing of what the papers say.'],
  ] as const
).map(([id, item, detail]) => ({ id, title: TITLES[id], status: 'skipped', blame: null, detail, paper: [item] }));

const LIMITS = [
  'Nothing is signed and there is no voter roll. The record does not show who cast a ballot, who published it, or that no ballot was added or removed before the tally.',
  "It holds no audit and nothing of what the papers say, so it does not show that the encrypted votes are the voters' choices. The table of papers is only a list.",
  "A ballot's proofs name no voter, ballot, contest or option. Encrypted votes can be moved with their proofs, and only a confirmation code that the voter kept would show it.",
  "A ballot's encrypted serial number has no proof, and can be changed unnoticed until it is shuffled. Its time, and its encrypted write-ins unless it is challenged and opened, can be changed at any time.",
  "The ballot style of a shuffled row is only asserted. Two rows' styles can be swapped, which puts the wrong names on their votes.",
  'The chains, the shuffles with all that follows them, and the opened ballots can be taken out whole. Their checks are then skipped, and none fails.',
  "The key ceremony is not shown: nothing says that the guardians' shares were dealt correctly, or which guardians decrypted.",
  "The guardians' proofs and the shuffles' proofs are not tied to this election's list of contests.",
];

const UNLISTED =
  'A web host cannot list its files, so ballots that the tally leaves out, challenged ballots and chains were not seen. Download the folder and verify that.';

/** The folder in `source` that holds a record of the prototype, or null. One with a checkpoint is ours. */
export const egkRoot = async (source: Source): Promise<string | null> =>
  (await hasFile(source, CHECKPOINT_PATH, 2 ** 16)) ? null : findRoot(source);

function refuseStrayOptions({ name }: Source, options: VerifyOptions & DirectoryOptions): void {
  const stray = [
    options.packet && "observer's packet",
    options.receipts?.length && 'receipts',
    options.share && 'parts',
    (options.observed || options.listReadings) && 'audit to compare with what you saw',
    options.memory && 'signed log to remember',
  ].find(Boolean);
  if (stray) throw new InputError(`${name} is a record of the prototype, which has no ${stray}. Leave that out.`);
}

function checkOf(id: Step, { results }: Examination): Check {
  const { title, blame, remedy, paper } = CHECKS[id];
  const { status, detail, culprit } = results[id] ?? {
    status: 'skipped',
    detail: HALTED,
  };
  const failure = status === 'fail' && { blame: `${culprit ?? blame}, or ${SUPPLIER}`, remedy };
  return { id, title, status, blame: null, detail, ...(paper && { paper }), ...failure };
}

function fingerprintCheck(actual: string | null, expected: string | null): Check {
  const check = { id: 'fingerprint', title: TITLES.fingerprint, blame: null };
  if (!actual) return { ...check, status: 'skipped', detail: HALTED };
  if (!expected) {
    const detail = `No fingerprint was given. This record's is ${actual}: compare it with that of a copy that you trust.`;
    return { ...check, status: 'skipped', detail };
  }
  if (actual === expected) {
    const detail = `Its fingerprint is ${actual}. That fixes the contests and the election key, but not the ballots.`;
    return { ...check, status: 'pass', detail };
  }
  const remedy = 'Check the fingerprint, and get the record from the county itself.';
  return {
    ...check,
    status: 'fail',
    blame: SUPPLIER,
    detail: `Its fingerprint is ${actual}, not ${expected}.`,
    remedy,
  };
}

/** `root` is from `egkRoot`. */
export async function verifyEgk(
  source: Source,
  root: string,
  options: VerifyOptions & DirectoryOptions,
): Promise<Report> {
  refuseStrayOptions(source, options);
  const expected = expectedFingerprint(options.fingerprint);
  const found = await examine(source, root, options.engine, (activity, done, total) =>
    options.onProgress?.({ activity, done, total }),
  );
  const { election, counts, awaited } = found;
  const fingerprint = election && fingerprintOf(election.He);
  const checks = [
    fingerprintCheck(fingerprint, expected),
    ...(Object.keys(CHECKS) as Step[]).map((id) => checkOf(id, found)),
    ...BEYOND_FORMAT,
  ];
  const ok = checks.every(({ status }) => status !== 'fail');
  const stage = awaited ?? (source.list ? 'The tally is decrypted.' : UNLISTED);
  return {
    ok,
    complete: ok && !awaited && !!source.list,
    format: 'egk',
    election:
      election && fingerprint
        ? { title: election.manifest.title, jurisdiction: '', rehearsal: false, fingerprint, pinned: !!expected }
        : null,
    stage: ok ? stage : 'The record cannot be followed past the failure.',
    entries: 0,
    ballots: found.ballots,
    tally: election && counts && totalsOf(election.manifest, counts),
    totals: null,
    outcome: null,
    audit: null,
    checks,
    limits: source.list ? LIMITS : [UNLISTED, ...LIMITS],
  };
}
