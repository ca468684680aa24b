import { marksText } from '../../audit-room/discrepancies';
import type { Answer } from '../../audit-room/entries';
import { drawsWithReplacement, type Method } from '../../audit/method';
import type { Contest } from '../../election/definition';
import type { Shelved } from '../../formats/audit/retrieval';
import type { AuditSummary } from '../../protocol/audit-summary';

/** The answers that mark no option, each with its key. */
export const NO_MARKS: { text: string; key: string; value: Answer }[] = [
  { text: 'Blank: no mark', key: '0', value: [] },
  { text: 'Page or contest missing', key: 'M', value: 'absent' },
  { text: 'The members disagree', key: 'D', value: 'disagreed' },
];

export const answerText = (contest: Contest, answer: Answer | undefined): string =>
  Array.isArray(answer)
    ? marksText(contest, answer)
    : (NO_MARKS.find(({ value }) => value === answer)?.text ?? 'Not entered');

/** Counties often write the word into the name, as in “Batch 7”. */
const called = (kind: string, name: string): string =>
  name.toLowerCase().includes(kind.toLowerCase()) ? name : `${kind} ${name}`;

export const shelfOf = ({ container, tabulator, batchName }: Shelved): string =>
  [container && called('Container', container), tabulator && called('Tabulator', tabulator), called('Batch', batchName)]
    .filter(Boolean)
    .join(' · ');

export const BATCH_WORDS = { cards: 'Local cards in the batch', remote: 'Remote papers that show this contest' };

export const pullText = (byBatch: boolean): string =>
  byBatch
    ? 'Put each whole batch in its box, and a placeholder sheet where it lay.'
    : 'Count from the top of each batch. Put each card in its box, and a placeholder sheet where it lay.';

export const fetchText = (byBatch: boolean): string =>
  byBatch
    ? 'Keep the batches apart, and leave a placeholder sheet where each lay.'
    : 'Count from the top of each batch. Leave a placeholder sheet where each paper lay, and count it as a paper from then on.';

export const KINDS = { cvr: 'Cast vote records', manifest: 'Ballot manifest', 'batch-totals': 'Batch totals' };

export const RISK_WORDS: Record<Method['risk'], { name: string; hint: string }> = {
  betting: { name: 'Betting martingale', hint: 'Recommended. It is tuned to the mail that is known to be missing.' },
  alpha: { name: 'ALPHA', hint: 'For observers who check the risk with SHANGRLA.' },
  'kaplan-markov': {
    name: 'Kaplan-Markov',
    hint: 'For states whose rules name it. It needs more ballots, and far more when mail is missing.',
  },
};

export const SAMPLER_WORDS: Record<Method['sampler'], { name: string; hint: string }> = {
  rivest: {
    name: 'Rivest’s SHA-256 sampler',
    hint: 'Recommended. Colorado uses it, and any SHA-256 tool can check it.',
  },
  arlo: { name: 'Arlo’s sampler', hint: 'For observers who redo the draw with consistent_sampler.' },
  shangrla: { name: 'SHANGRLA’s sampler', hint: 'For observers who redo the draw with cryptorandom.' },
};

/** `dice` is the sampler's seed. */
export function drawRecipe({ method, dice: rolled, population, batches }: AuditSummary, dice = rolled): string[] {
  if (batches) {
    return [
      'The batches are the county’s, in the order of the packet’s totals, and then the boxes of remote ballots. Each has an error bound in each contest: the most by which it could overstate a lead.',
      `For i = 1, 2, 3 and so on, the SHA-256 of the text “${dice},i” offers one batch. Each contest takes offers so that a batch’s chance is in proportion to its bound. Repeats are kept.`,
      'The project’s specification gives the arithmetic.',
    ];
  }
  const replace = drawsWithReplacement(method.risk);
  const order = {
    rivest: `For i = 1, 2, 3 and so on, take the SHA-256 of the text “${dice},i” as a number, modulo ${population}, plus 1. ${replace ? 'Keep' : 'Skip'} repeats.`,
    arlo: `Run consistent_sampler with the seed ${dice}, ${replace ? 'with' : 'without'} replacement. A ballot’s ID is its stratum’s “batch” and its place in that stratum, from 1, as Python prints them: (('merge-vote', None, '1'), 7).`,
    shangrla: replace
      ? `Seed cryptorandom’s SHA256 with ${dice}, and draw from 1 to ${population} with replacement.`
      : `Seed cryptorandom’s SHA256 with ${dice}, give each ballot in turn its next number, and sort the ballots by those numbers.`,
  };
  return [
    `The ballots are numbered from 1 to ${population}. The file of draws lists them in strata, each with the contests that it carries. It is saved on the Audit page, under “Roll the dice”.`,
    order[method.sampler],
    'Each contest takes the ballots that carry it, in that order, up to its sample size. Compare them with its “draws”.',
  ];
}
