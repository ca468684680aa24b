// What the packet says that the drawn papers show, and whether the observer read the same from them.
import { InputError } from '../base/errors';
import { groupBy } from '../base/lists';
import { counted } from '../base/words';
import { asTyped, formatSerial } from '../election/serial';
import { distinctNames } from '../election/totals';
import type { AuditLedger } from '../protocol/audit-ledger';
import { BatchLedger } from '../protocol/batch-ledger';
import type { PaperReading } from './observed';
import type { Ledger } from './packet';
import type { Scorecard } from './scorecard';

const SERIAL_NUMBER = 'Serial number';
const [BLANK, ABSENT, NOT_FOUND, PAPERS] = ['Blank', 'Not on the paper', 'Not found', 'Papers'];

type Claim = PaperReading & { round: number | null; words: string[] };

function namesIn({ state }: Ledger): { name: string; options: string[] }[] {
  const { contests } = state.charter.definition;
  return distinctNames(contests).map((name, i) => ({ name, options: distinctNames(contests[i].options) }));
}

function cardClaims(ledger: AuditLedger): Claim[] {
  const names = namesIn(ledger);
  return ledger.compared().flatMap(({ kind, round, positions, readings, contests }) =>
    positions.flatMap(({ batch, index: paper }, i) => {
      const reading = readings[i];
      const rows = contests.map((contest): Claim => {
        const { name, options } = names[contest];
        const marked = reading?.contests.find((own) => own.contest === contest)?.marked;
        const marks = marked?.map((option) => options[option]).join('; ') ?? (reading ? ABSENT : NOT_FOUND);
        return { round, batch, paper, contest: name, marks: marks || BLANK, words: options };
      });
      if (kind !== 'remote') return rows;
      const marks = reading?.serial ? formatSerial(reading.serial) : reading ? ABSENT : NOT_FOUND;
      return [{ round, batch, paper, contest: SERIAL_NUMBER, marks, words: [] }, ...rows];
    }),
  );
}

function batchClaims(ledger: BatchLedger): Claim[] {
  const names = namesIn(ledger);
  return ledger.counted
    .flatMap((counts) => [...counts])
    .sort(([a], [b]) => a - b)
    .map(([batch, { contest, votes, papers }]) => {
      const { name, options } = names[contest];
      const marks = [...options.map((option, i) => `${option}: ${votes[i]}`), `${PAPERS}: ${papers}`].join('; ');
      return {
        round: null,
        batch: ledger.batches[batch].name,
        paper: null,
        contest: name,
        marks,
        words: [...options, PAPERS],
      };
    });
}

const claimsOf = (ledger: Ledger): Claim[] =>
  ledger instanceof BatchLedger ? batchClaims(ledger) : cardClaims(ledger);

/** In the order in which the papers were fetched. It holds single ballots' votes, so it stays in the audit room. */
export const claimedReadings = (ledger: Ledger): PaperReading[] =>
  claimsOf(ledger).map(({ batch, paper, contest, marks }) => ({ batch, paper, contest, marks }));

/** A name as typing may leave it. */
export const looseName = (text: string): string => text.normalize('NFKC').toLowerCase().replace(/\s+/g, '');

const partsOf = (marks: string): string[] => looseName(marks).split(';').filter(Boolean).sort();
const keyOf = ({ batch, paper, contest }: PaperReading): string =>
  JSON.stringify([looseName(batch), paper, looseName(contest)]);
const placeOf = ({ batch, paper }: PaperReading): string =>
  `${paper === null ? '' : `paper ${paper} of `}batch "${batch}"`;

/** Throws an InputError for a name that the contest does not have: a slip of the pen must not accuse anyone. */
function agrees(seen: PaperReading, claim: Claim): boolean {
  if (claim.contest === SERIAL_NUMBER) return asTyped(seen.marks) === asTyped(claim.marks);
  const words = new Set([...claim.words, BLANK, ABSENT, NOT_FOUND].flatMap(partsOf));
  const parts = partsOf(seen.marks);
  const isKnown = (part: string): boolean => words.has(claim.paper === null ? part.replace(/:\d+$/, '') : part);
  if (
    parts.length === 0 ||
    !parts.every(isKnown) ||
    (claim.paper === null && parts.length !== partsOf(claim.marks).length)
  ) {
    const form =
      claim.paper === null
        ? `each of ${claim.words.join('; ')} with a colon and its count`
        : `some of ${claim.words.join('; ')}, or "${BLANK}", "${ABSENT}" or "${NOT_FOUND}"`;
    throw new InputError(`Your reading of "${claim.contest}" on ${placeOf(claim)} is "${seen.marks}". Write ${form}.`);
  }
  return parts.join(';') === partsOf(claim.marks).join(';');
}

export function checkReadings(ledger: Ledger, readings: readonly PaperReading[], card: Scorecard): void {
  const all = claimsOf(ledger);
  const claims = groupBy(all, keyOf);
  for (const seen of readings) {
    const alike = claims.get(keyOf(seen));
    if (!alike) {
      throw new InputError(
        `The packet has no reading of "${seen.contest}" on ${placeOf(seen)}. Compare yours with the list of its readings. If the audit board did read that paper, it was not one of those drawn.`,
      );
    }
    // Two batches' names may differ only in case or spacing.
    const exact = alike.filter(({ batch }) => batch === seen.batch);
    const claim = (exact.length > 0 ? exact : alike).find((own) => !agrees(seen, own));
    if (!claim) continue;
    const entry = claim.round === null ? undefined : ledger.audit.rounds[claim.round].result?.entry;
    const detail = `For "${claim.contest}" on ${placeOf(claim)}, the packet has "${claim.marks}", and you read "${seen.marks}".`;
    card.fail('paper-readings', 'the audit board', detail, entry === undefined ? [] : [entry]);
  }
  const compared = new Set(readings.map(keyOf)).size;
  card.pass(
    'paper-readings',
    `You gave ${compared} of the packet's ${counted(all.length, 'reading')}, and they agree.`,
  );
}
