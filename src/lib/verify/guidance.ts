// What the paper says of each check: its item in "Verification Summary", what to do if it fails, and what to look at.
import type { ReportCheck } from './checks';
import { needsEyes, type EyesCheck } from './observed';
import type { Check } from './report';

const PAPER_ITEMS: Partial<Record<ReportCheck, string[]>> = {
  'wrong-papers': ['kiosk 1'],
  'sticker-signature': ['kiosk 2'],
  'sticker-inclusion': ['kiosk 3'],
  'sticker-upload': ['kiosk 4'],
  'ballot-signatures': ['public 1'],
  'ballot-proofs': ['public 1'],
  'distinct-ciphertexts': ['public 2'],
  'mix-proofs': ['public 3'],
  'serial-decryption': ['public 4'],
  'distinct-serials': ['public 5'],
  'tally-aggregation': ['public 6'],
  'tally-decryption': ['public 7'],
  'uploaded-stickers': ['public 8'],
  'envelope-stickers': ['centre 1'],
  'accepted-stack': ['centre 1'],
  'eligibility-stack': ['centre 2'],
  'rejected-stack': ['centre 3'],
  'local-ballots': ['centre 4'],
  'announced-totals': ['centre 4'],
  'sample-decryption': ['centre 5'],
  'unmatched-sum': ['centre 6'],
  discrepancies: ['centre 7'],
  'paper-readings': ['centre 7'],
  risk: ['centre 7'],
  'serial-errors': ['centre 8'],
  matching: ['centre 9'],
  'ballot-box': ['centre 9'],
};

const ANOTHER_COPY = 'Get a copy from another source. If that fails too, ask the county to explain.';
const PROOF = 'Keep this copy and any evidence file, and give them to the county and to the witnesses.';
const KIOSK = 'Ask the county to take the kiosk out of use and examine it.';
const PHANTOM = 'The audit must count each such voter against the reported winner.';
const BEFORE_AUDIT = 'The audit must wait until this is put right.';
const BEFORE_TOTALS = "No remote tally may be added to the county's totals until this is put right.";
const SORT_AGAIN = 'Ask the clerks to sort these envelopes again with another scanner, and to post the correction.';
const NO_CONFIRMATION = 'Do not accept the audit as confirming the result.';
const REDO_ROUND = `${NO_CONFIRMATION} Ask for the round to be worked out again in front of observers.`;

export const REMEDIES: Record<ReportCheck, string> = {
  log: ANOTHER_COPY,
  checkpoint: ANOTHER_COPY,
  blobs: ANOTHER_COPY,
  fingerprint:
    "Compare the fingerprint with the county's notice again. If it is right, this record is not that election's.",
  history: PROOF,
  receipt: PROOF,
  charter: 'Nobody should vote in this election. The county must set up a new one.',
  entries: "Nothing from this entry on can be relied on. Keep this copy, which carries the board's signature.",
  'key-ceremony':
    'Voting must not open on a key that this guardian has a part in. The county should replace the guardian.',
  roll: 'Voting must not go on with this roll. The county must post a sound one.',
  'wrong-papers': `Ask the county to compare the poll workers' log with the board. That voter's ballot must not count.`,
  'sticker-signature': `${KIOSK} While the polls are open, a poll worker can spoil the attempt, and the voter votes again.`,
  'sticker-inclusion': 'Keep the sticker or a photograph of it, and show it to the county. Upload it, if nobody has.',
  'sticker-upload': 'Send the sticker again, from another phone. If it still does not appear, show it to the county.',
  'ballot-signatures': `The ballot must not count. ${KIOSK}`,
  'ballot-proofs': `The ballot must not count. ${KIOSK} ${PHANTOM}`,
  'distinct-ciphertexts':
    'Nothing may be decrypted until the county posts a decision. Of two kiosks, the one that posted later is the likelier copier.',
  seal: 'Nothing may be decrypted or shuffled from this list. The county must seal the right one.',
  'uploaded-stickers': `${KIOSK} ${PHANTOM}`,
  'voter-count':
    "The count stops until the county has compared the poll workers' log with the ballots, and posts a decision.",
  'joined-ballots': `The remote ballots must not be decrypted in these groups. If they have been, tell the county that secrecy is at risk.`,
  'tally-aggregation': `The guardians must not decrypt this total. ${BEFORE_TOTALS}`,
  'tally-decryption': `A bad share is set aside, and a quorum of good ones can finish. Otherwise: ${BEFORE_TOTALS}`,
  'mix-proofs': `The guardians must not decrypt this mixer's output. ${BEFORE_AUDIT}`,
  'serial-decryption': `A bad share is set aside, and a quorum of good ones can finish. Otherwise: ${BEFORE_AUDIT}`,
  'distinct-serials': 'The count stops until the county posts a decision. These rows then score as missing papers.',
  'envelope-stickers': 'Keep these envelopes for the county to investigate. At most one of a voter may be opened.',
  'accepted-stack': `${SORT_AGAIN} ${BEFORE_AUDIT}`,
  'eligibility-stack': SORT_AGAIN,
  'rejected-stack': SORT_AGAIN,
  matching: `Ask for the envelopes and papers to be counted again in front of observers. ${BEFORE_AUDIT}`,
  'ballot-box': `Ask for the box to be counted again in front of observers. ${BEFORE_AUDIT}`,
  admissions: 'That envelope must stay closed. If it has been opened, the local totals hold one ballot too many.',
  'audit-plan': `${NO_CONFIRMATION} Without a sound plan, only a hand count can.`,
  'audit-coverage': 'Ask the county to audit the missing contests, or to say on the board why it will not.',
  packet:
    "Ask the audit board for the latest round's packet. Until it matches the board, the audit is only the county's word.",
  'local-ballots': `${NO_CONFIRMATION} The county must correct its totals.`,
  'announced-totals': 'Ask the county to correct its results before it certifies them.',
  dice: `${NO_CONFIRMATION} The guardians must not decrypt this sample. Ask for a hand count.`,
  'sample-decryption': `${NO_CONFIRMATION} Ask for good shares from a quorum of guardians.`,
  'unmatched-sum': `${NO_CONFIRMATION} Ask for good shares from a quorum of guardians.`,
  'serial-errors': 'Ask for the papers to be scanned again on another device. The draws so far keep their scores.',
  'paper-readings': `${NO_CONFIRMATION} Ask for these papers to be read again in front of observers.`,
  discrepancies: REDO_ROUND,
  risk: REDO_ROUND,
  'hand-count': 'Ask the county to correct the result before it certifies it.',
};

const rescan = (stack: string): string => `Scan every sticker in the ${stack} stack once, with your own scanner.`;

const EYES: Record<EyesCheck, string> = {
  'wrong-papers':
    'Only the voter can see whether the paper shows their choices. Note the number of any voter who says that it does not.',
  'sticker-signature': "Scan a voter's sticker, and note the voter's number.",
  'sticker-inclusion': "Scan a voter's sticker, and check it again once the ballots are sealed.",
  'sticker-upload': 'Scan a sticker that a phone has uploaded.',
  'envelope-stickers': 'Scan the stickers of all three stacks of envelopes with your own scanner.',
  'accepted-stack': rescan('accepted'),
  'eligibility-stack': rescan('eligibility problem'),
  'rejected-stack': `${rescan('rejected')} Note each one whose ink signature is bad.`,
  'ballot-box': 'Watch the ballot box being emptied, and count its papers by ballot style.',
  'announced-totals': 'Copy the results that the county announces: each contest, choice and number of votes.',
  dice: 'Watch the dice being rolled, after the freeze is on the board, and write down the digits.',
  'paper-readings':
    "Read each drawn paper as the audit board holds it up. Give your readings, or compare them with the list of the packet's.",
};

/** The same check, with its items of the paper, and its remedy if it failed. */
export function guided(check: Check): Check {
  const id = check.id as ReportCheck;
  return {
    ...check,
    ...(PAPER_ITEMS[id] && { paper: PAPER_ITEMS[id] }),
    ...(check.status === 'fail' && REMEDIES[id] && { remedy: REMEDIES[id] }),
    ...(check.detail === UNSEEN && needsEyes(id) && { eyes: EYES[id] }),
  };
}

/** The detail of a checklist line for which the observer has given nothing. */
export const UNSEEN = 'Only a person who was there can check this.';
