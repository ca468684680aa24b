// The adversaries that a rehearsal can face: what each does, the one check that catches it, and whom that blames.
import type { Variant } from '../election/variants';
import type { ReportCheck } from '../verify/checks';

export const ROLES = [
  'Kiosks',
  'Voters and the post',
  'Guardians',
  'Mixers',
  'The county',
  'Clerks and poll workers',
  'The audit board',
  'The board and its mirrors',
] as const;

export interface Attack {
  role: (typeof ROLES)[number];
  title: string;
  about: string;
  /** Null where every check passes, and the audit ends in a hand count. */
  caught: { check: ReportCheck; blame: string } | null;
  /** Those in which it can be played. It takes the first unless another is chosen. */
  variants?: readonly Variant[];
  /** The kiosks have changed a winner, and it is there to hide that. */
  flips?: true;
  /** The least that it needs of these options. */
  least?: { local?: number; drop?: number };
}

const KIOSK = 'kiosk 2 of centre "A"';
const COUNTY = 'the county';
const GUARDIAN = 'guardian "1"';
const MIXER = 'mixer "1"';
const BOARD = 'the board, or whoever supplied this copy of it';
const SORTERS = 'the clerks who sorted the envelopes, or their scanner';

const MAILED = ['mail', 'oneaudit', 'vault', 'sub', 'batch'] as const;
const MIXED = ['mail', 'ballot-box', 'oneaudit', 'vault'] as const;
const BY_CARD = [...MIXED, 'sub'] as const;

type Row = [
  title: string,
  about: string,
  check: ReportCheck | null,
  blame?: string,
  needs?: Pick<Attack, 'variants' | 'flips' | 'least'>,
];

function by<Name extends string>(role: Attack['role'], rows: Record<Name, Row>): Record<Name, Attack> {
  const attacks = Object.entries<Row>(rows).map(([name, [title, about, check, blame = '', needs]]) => [
    name,
    { role, title, about, caught: check && { check, blame }, ...needs },
  ]);
  return Object.fromEntries(attacks) as Record<Name, Attack>;
}

export const ATTACKS = {
  ...by('Kiosks', {
    'flip-outcome': [
      'Kiosks change the winner',
      'The kiosks change the winner of a contest electronically, and print honest papers.',
      null,
      '',
      { flips: true },
    ],
    overvote: [
      'An overvote',
      'A kiosk votes for every option of a contest, and simulates the proof that it did not.',
      'ballot-proofs',
      KIOSK,
    ],
    'negative-vote': [
      'A negative vote',
      'A kiosk gives one option a vote and another −1, so that the sum is right and the errors in its proof cancel.',
      'ballot-proofs',
      KIOSK,
    ],
    'weak-fiat-shamir': [
      'A vote chosen after its proof',
      'A kiosk encrypts a huge number, with a proof that holds if the challenge leaves out the ciphertexts, as it did in Helios.',
      'ballot-proofs',
      KIOSK,
    ],
    'off-curve-point': [
      'A point off the curve',
      'A kiosk puts a point that is not on the curve in the one place that no equation covers.',
      'ballot-proofs',
      KIOSK,
    ],
    'replayed-ballot': [
      'A replayed ballot',
      "A kiosk casts a copy of another voter's ballot and proof, to read that vote from the tally.",
      'ballot-proofs',
      KIOSK,
    ],
    'rerandomised-ballot': [
      'A replayed ballot in disguise',
      "A kiosk re-randomises another voter's ballot, and adjusts the proof to fit.",
      'ballot-proofs',
      KIOSK,
    ],
    'vote-as-serial': [
      'A vote passed off as a serial number',
      "A kiosk puts a disguised copy of another voter's choice in place of a serial number, to have it decrypted in public.",
      'ballot-proofs',
      KIOSK,
    ],
    'copied-ballot': [
      'A copied ballot',
      'A kiosk gives two voters the same ciphertexts, each with a valid proof.',
      'distinct-ciphertexts',
      KIOSK,
    ],
    'repeated-serial': [
      'A repeated serial number',
      'A kiosk gives two ballots one serial number, so that one paper could vouch for both.',
      'distinct-serials',
      'a kiosk',
      { variants: MIXED },
    ],
    'unlisted-voter': [
      'A ballot from outside the roll',
      'A kiosk makes up a voter and a card, and casts a valid ballot.',
      'ballot-signatures',
      KIOSK,
    ],
    'forged-signature': [
      "A ballot in a voter's name",
      "A kiosk votes in a listed voter's name, with a card of its own.",
      'ballot-signatures',
      KIOSK,
    ],
    'stuffed-ballot': [
      'A ballot for a voter who left',
      "A kiosk has a voter's card sign a ballot, though the voter leaves without voting.",
      'voter-count',
      "a kiosk, or the poll workers' count",
    ],
    'dropped-ballot': [
      'A dropped ballot',
      'A kiosk prints a sticker and never sends the ballot. The voter uploads the sticker.',
      'uploaded-stickers',
      KIOSK,
      { variants: MAILED },
    ],
    'dropped-ballot-kept': [
      'A dropped ballot, checked by its voter',
      'A kiosk never sends a ballot. The voter keeps a photograph of the sticker.',
      'sticker-inclusion',
      KIOSK,
      { variants: MAILED },
    ],
    'dropped-ballot-mailed': [
      'A dropped ballot, found in the mail',
      'A kiosk never sends a ballot. Nobody checks the sticker until an observer scans the envelopes.',
      'envelope-stickers',
      KIOSK,
      { variants: MAILED },
    ],
    'unsigned-sticker': [
      'A sticker that binds nobody',
      'A kiosk signs a sticker with a key that is not enrolled, so that it can deny the ballot later.',
      'sticker-signature',
      'the kiosk that printed it',
      { variants: MAILED },
    ],
    clash: [
      'Two voters, one sticker',
      'A kiosk hands two voters the same sticker, so that both find a ballot, and replaces the second one.',
      'sticker-signature',
      KIOSK,
      { variants: MAILED },
    ],
    'second-sticker': [
      'A second sticker',
      'A kiosk signs another sticker for the same ballot, for an accomplice to mail with another paper.',
      'envelope-stickers',
      KIOSK,
      { variants: MAILED },
    ],
  }),
  ...by('Voters and the post', {
    'double-vote': [
      'Voting twice',
      'A voter votes at two kiosks, and mails both envelopes.',
      'envelope-stickers',
      'voter "V000001"',
      { variants: MAILED },
    ],
    'cloned-sticker': [
      'A cloned sticker',
      'Someone copies a sticker onto an envelope of their own.',
      'envelope-stickers',
      'anyone who had the sticker: the kiosk, the voter or the post',
      { variants: MAILED },
    ],
    'forged-sticker': [
      'A forged sticker',
      "A thief swaps an envelope for one with a sticker made from the board's copy, and the clerks accept it.",
      'rejected-stack',
      SORTERS,
      { variants: MAILED },
    ],
  }),
  ...by('Guardians', {
    'rogue-key': [
      'A rogue key',
      "The last guardian to deal picks a key that cancels the others', so as to hold the election's key alone.",
      'key-ceremony',
      GUARDIAN,
    ],
    'biased-key': [
      'A steered key',
      'The last guardian to deal tries secrets until it likes the joint key, and proves that it knows the one it picked.',
      'key-ceremony',
      GUARDIAN,
    ],
    'bad-dealing': [
      'A bad share of the key',
      'A guardian deals another a useless share, under valid proofs. The rest go on without the dealer.',
      'key-ceremony',
      GUARDIAN,
    ],
    'false-share': [
      'A false share of the tally',
      'A guardian shifts its partial decryption of the tally. The count goes on with the others.',
      'tally-decryption',
      GUARDIAN,
    ],
    'false-serial-share': [
      'A false share of the serial numbers',
      'A guardian shifts its partial decryption of a serial number. The count goes on with the others.',
      'serial-decryption',
      GUARDIAN,
      { variants: MIXED },
    ],
    'false-sample-share': [
      'A false share in the audit',
      'A guardian shifts its partial decryption of a drawn ballot, and the audit board takes it.',
      'sample-decryption',
      GUARDIAN,
      { variants: MIXED },
    ],
    'false-sum-share': [
      'A false ONEAudit sum',
      'A guardian shifts its partial decryption of the sum of the ballots without a paper, and the audit board takes it.',
      'unmatched-sum',
      GUARDIAN,
      { variants: ['oneaudit'], least: { drop: 0.2 } },
    ],
  }),
  ...by('Mixers', {
    'swapped-rows': [
      'Swapped votes',
      'A mixer swaps the votes of two rows and leaves their serial numbers, then proves the shuffle as usual.',
      'mix-proofs',
      MIXER,
      { variants: MIXED },
    ],
    'altered-row': [
      'An altered row',
      'A mixer adds a vote to one row, then proves the shuffle as usual.',
      'mix-proofs',
      MIXER,
      { variants: MIXED },
    ],
    'trapdoor-generators': [
      'Generators with a trapdoor',
      "A mixer doubles a row, with a proof that holds under generators whose logarithms it knows, as in Scytl's mixnet.",
      'mix-proofs',
      MIXER,
      { variants: MIXED },
    ],
    'mixing-twice': [
      'One mixer shuffles twice',
      "A mixer takes the next one's turn as well, so as to know the whole permutation.",
      'entries',
      `the board, which logged it, and perhaps ${MIXER}`,
      { variants: MIXED },
    ],
  }),
  ...by('The county', {
    'weak-quorum': [
      'A quorum of one',
      'The county founds an election in which any one guardian can decrypt.',
      'charter',
      COUNTY,
    ],
    'repeated-voter': [
      'A voter listed twice',
      'The county lists a voter a second time, with a card of its own.',
      'roll',
      COUNTY,
    ],
    'false-seal': ['A valid ballot left out', 'The county seals a valid ballot as invalid.', 'seal', COUNTY],
    'altered-seal': [
      'A ballot changed at the seal',
      'The county adds a vote to a ballot as it copies it into the sealed table.',
      'seal',
      COUNTY,
    ],
    'stuffed-local-ballot': [
      'A local ballot with 200 votes',
      'The county hides 200 votes in one of the local ballots that it encrypts.',
      'joined-ballots',
      COUNTY,
      { variants: ['vault', 'sub', 'batch'], least: { local: 40 } },
    ],
    'padded-tally': [
      'Votes added to the total',
      'The county adds 100 votes to the encrypted total.',
      'tally-aggregation',
      COUNTY,
    ],
    'ballot-as-tally': [
      'One ballot as the total',
      "The county presents one voter's ballot as the total, to have the guardians open it.",
      'tally-aggregation',
      COUNTY,
    ],
    'false-tally': [
      'A false tally',
      'The county publishes a tally with a vote moved, beside honest shares.',
      'tally-decryption',
      COUNTY,
    ],
    'false-serials': [
      'False serial numbers',
      "The county publishes two rows under each other's serial numbers, beside honest shares.",
      'serial-decryption',
      COUNTY,
      { variants: MIXED },
    ],
    'double-admission': [
      'A late ballot counted as well',
      'The county admits a late ballot from a voter who is already counted.',
      'admissions',
      COUNTY,
      { variants: MAILED },
    ],
    'false-local-totals': [
      'False local totals',
      'The county freezes local totals that its own cast vote records do not give.',
      'local-ballots',
      COUNTY,
      { variants: BY_CARD, least: { local: 40 } },
    ],
    'false-results': [
      'Results without the remote votes',
      'The county announces results that leave out the decrypted tally.',
      'announced-totals',
      COUNTY,
    ],
  }),
  ...by('Clerks and poll workers', {
    'ignored-spoil': [
      'A rejected paper that still counts',
      'A voter rejects a wrong paper and leaves, and the poll worker never spoils the ballot.',
      'wrong-papers',
      'the poll workers, or the board',
    ],
    'false-rejection': [
      'A good envelope rejected',
      'The clerks reject a valid envelope.',
      'rejected-stack',
      SORTERS,
      { variants: MAILED },
    ],
    'false-duplicate': [
      'A good envelope called a duplicate',
      "The clerks put a voter's only envelope in the eligibility problem stack.",
      'eligibility-stack',
      SORTERS,
      { variants: MAILED },
    ],
    'invented-envelope': [
      'An envelope that never came',
      'The county lists a lost envelope as accepted, to make room for a paper of its own.',
      'accepted-stack',
      COUNTY,
      { variants: MAILED },
    ],
    'extra-paper': [
      'An extra paper',
      'Someone slips a second paper with a real serial number in among the opened ones.',
      'matching',
      'whoever handled the envelopes or the papers',
      { variants: ['mail', 'oneaudit', 'vault'] },
    ],
    'short-box-count': [
      'A ballot box counted short',
      "A kiosk drops a ballot, and the county hides that by leaving its paper out of the ballot box's count.",
      'ballot-box',
      COUNTY,
      { variants: ['ballot-box'] },
    ],
    'misread-serials': [
      'A scanner that mismatches papers',
      "The scanner gives each row another paper's place.",
      'serial-errors',
      'the scanner that matched the papers',
      { variants: MIXED },
    ],
  }),
  ...by('The audit board', {
    'untested-winner': [
      'A winner left untested',
      'The audit plan leaves out the comparison of a winner with one loser.',
      'audit-plan',
      COUNTY,
    ],
    'skipped-contest': [
      'A contest left out',
      'The audit plan leaves out an opposed contest, and gives no reason.',
      'audit-coverage',
      COUNTY,
    ],
    'rigged-sample': [
      'A rigged sample',
      'The county does not like the sample that the dice give, and posts a second seed.',
      'entries',
      `the board, which logged it, and perhaps ${COUNTY}`,
    ],
    'false-dice': [
      'A seed that nobody rolled',
      'The county posts a seed of its own choice in place of the dice roll.',
      'dice',
      COUNTY,
    ],
    'skipped-paper': [
      'A drawn paper left out',
      'The audit board leaves one drawn ballot out of its round.',
      'discrepancies',
      COUNTY,
      { variants: BY_CARD },
    ],
    'false-discrepancy': [
      'Discrepancies scored as none',
      'The kiosks change a winner. The audit board reads the papers truly, and works out the risk as if they all agreed.',
      'risk',
      COUNTY,
      { variants: MIXED, flips: true },
    ],
    'misread-papers': [
      'Papers written down falsely',
      'The kiosks change a winner. The audit board writes down what the electronic records say, not what the papers do.',
      'paper-readings',
      'the audit board',
      { variants: MIXED, flips: true },
    ],
    'early-confirmation': [
      'An audit that stops too soon',
      'The kiosks change a winner. The county calls the result confirmed after one draw.',
      'risk',
      COUNTY,
      { variants: BY_CARD, flips: true },
    ],
    'false-hand-count': [
      'A false hand count',
      'The kiosks change a winner. The county counts by hand, and posts the false winner all the same.',
      'hand-count',
      COUNTY,
      { flips: true },
    ],
    'swapped-packet': [
      'Another packet for observers',
      'The observers are handed a manifest other than the one that was frozen.',
      'packet',
      'whoever supplied this packet',
    ],
  }),
  ...by('The board and its mirrors', {
    'forked-log': [
      'A forked log',
      'The board shows an observer a log with a ballot, then signs another without it.',
      'history',
      'the board',
    ],
    'broken-receipt': [
      'A broken receipt',
      'The board signs a receipt for a ballot, then a log without it.',
      'receipt',
      'the board',
    ],
    'forged-entry': [
      'An entry that the board made up',
      "The board excludes a voter, signing with its own key in place of the county's.",
      'entries',
      BOARD,
    ],
    'dropped-upload': [
      'An upload thrown away',
      "The board takes a voter's sticker and never logs it.",
      'sticker-upload',
      `${BOARD}, or the phone that sent it`,
      { variants: MAILED },
    ],
    'rewritten-log': [
      'A rewritten log',
      "A mirror puts the ballots in another order, works out every hash again, and keeps the board's signature.",
      'log',
      BOARD,
    ],
    'forged-checkpoint': [
      'A forged checkpoint',
      'A mirror takes a ballot out, and signs the new log itself.',
      'checkpoint',
      BOARD,
    ],
    'swapped-file': ['A swapped file', "A mirror serves one voter's ballot in place of another's.", 'blobs', BOARD],
    'false-election': [
      'A whole false election',
      "A mirror serves a flawless election that it ran itself, under the county's name.",
      'fingerprint',
      BOARD,
    ],
  }),
};

export type AttackName = keyof typeof ATTACKS;

export const ATTACK_NAMES = Object.keys(ATTACKS) as AttackName[];

export const isAttack = (name: string): name is AttackName => Object.hasOwn(ATTACKS, name);
