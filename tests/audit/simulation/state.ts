// Seeded audits of a state: two counties with MERGE and one without, by the state's own plan and ledger.
import { measureContest } from '../../../src/lib/audit/contest';
import { SAMPLERS } from '../../../src/lib/audit/method';
import { utf8 } from '../../../src/lib/base/bytes';
import { decode } from '../../../src/lib/base/codec';
import { range } from '../../../src/lib/base/lists';
import { systemRandom } from '../../../src/lib/crypto/random';
import { fingerprintOf } from '../../../src/lib/election/fingerprint';
import { planStateAudit } from '../../../src/lib/statewide/auditor';
import { StateLedger } from '../../../src/lib/statewide/ledger';
import { answerFrom, askOf, leftToState } from '../../../src/lib/statewide/merge-county';
import { CARDS } from '../../../src/lib/statewide/packet';
import { PlainCounty } from '../../../src/lib/statewide/plain-county';
import { advance, beginning, isSettled } from '../../../src/lib/statewide/progress';
import { begin, type Confirmations } from './audits';
import { ADVERSARIES, attacked, honest, KINDS } from './cases';
import { freeze, post, RISK_LIMIT, type County } from './county';
import { figure, heading, line, RUNS } from './tables';

const HASH = new Uint8Array(32);
const DIRECTORY = { hash: HASH, fingerprint: fingerprintOf(HASH) };

/** The marks on each paper of the county without MERGE, and on its record if that differs. */
type Plain = { paper: number[]; record?: number[] }[];

export function planned(counties: County[], plain: Plain, risk) {
  const statewide = { directory: DIRECTORY.fingerprint, contests: [0] };
  const frozen = counties.map((county, place) => freeze({ ...county, place }, 'betting', statewide));
  const marksOf = (marked: number[]) => Uint8Array.from(range(counties[0].rules.options), (i) => +marked.includes(i));
  const cards = plain.map(({ paper, record = paper }, i) => {
    return { position: { batch: 'Box', index: i + 1 }, style: 0, marks: marksOf(record) };
  });
  const { plan, files } = planStateAudit(
    {
      ...{ risk, riskLimit: 1000 * RISK_LIMIT },
      counties: frozen.map(({ state }, i) => {
        return { name: `${i}`, election: state.election, frozen: HASH, contests: leftToState(state) };
      }),
      plain: [{ name: 'plain', local: { styles: [[0]], cards, manifest: [{ batch: 'Box', cards: cards.length }] } }],
    },
    systemRandom,
  );
  return { frozen, plain, plan, cards: decode(CARDS, files[0].bytes) };
}

/** Rounds as the state is offered them. Each county has another sampler. */
export function auditState({ frozen, plain, plan, cards }: ReturnType<typeof planned>, run: number, name = 'honest') {
  const [audit, dice] = [beginning(DIRECTORY, plan), [...utf8(name), run].join('').padStart(20, '0')];
  const take = (entry) => {
    const problem = advance(audit, entry);
    if (problem) throw new Error(problem);
  };
  take({ type: 'seed', dice });
  const counties = frozen.map((own, i) => begin(own, dice, SAMPLERS[(run + i) % SAMPLERS.length]));
  const [ledger, other] = [new StateLedger(audit), PlainCounty.open(audit, frozen.length, cards) as PlainCounty];
  const draw = (sizes = ledger.proposedSizes()) => {
    const round = ledger.rounds;
    take({ type: 'draw', round, sizes });
    const answers = counties.map(({ state, sheet, draw }, i) => {
      draw(sheet.proposedSizes(askOf(audit, i)));
      post(state, 'round', { round, outcomes: sheet.outcomes() });
      return answerFrom(audit, i, round, sheet);
    });
    const papers = other.toFetch().map(({ position }) => {
      return {
        position,
        reading: { serial: null, contests: [{ contest: 0, marked: plain[position.index - 1].paper }] },
      };
    });
    ledger.enter([...answers, { draws: other.enter(papers) as never, signed: null }]);
    take({ type: 'round', round, evidence: HASH, outcomes: ledger.outcomes() });
  };
  while (!isSettled(audit)) draw();
  const drawAll = () => {
    audit.outcomes = ['open'];
    draw([audit.plans[0].cards]);
  };
  return { confirmed: audit.outcomes[0] === 'confirmed', ledger, drawAll };
}

const IN_PLAIN = 'false records without MERGE';
export const STATE_ADVERSARIES = [...Object.keys(ADVERSARIES), IN_PLAIN];

/**
 * The single county's wrong outcome, dealt out among three. The first has all the victims and their friends. The second
 * has only the cheated side's voters, so its own winner is the one reported to lose the state.
 */
function attackedState(kind: string, adversary: string, variant): [County[], Plain] {
  const { favoured, cheated } = KINDS[kind];
  const whole = attacked(KINDS[kind], ADVERSARIES[adversary] ?? (() => undefined));
  const [others, half] = [whole.remote.slice(16, cheated.voters), Math.floor(whole.local.length / 2)];
  const first = [...whole.remote.slice(0, 16), ...whole.remote.slice(cheated.voters)];
  const plain: Plain = whole.local.slice(half).map((paper) => ({ paper }));
  if (adversary === IN_PLAIN)
    plain.push(...first.splice(0, 16).map(({ paper }) => ({ paper, record: favoured.marks })));
  return [
    [
      { ...whole, remote: first, local: whole.local.slice(0, half), variant },
      { ...whole, remote: others, local: [] },
    ],
    plain,
  ];
}

export function simulateState(kind: string, adversary: string, risk, variant?, runs = RUNS): Confirmations {
  const state = planned(...attackedState(kind, adversary, variant), risk);
  const count = { planned: 0, stubborn: 0, skipping: 0 };
  for (let run = 0; run < runs; run++) {
    const { confirmed, ledger, drawAll } = auditState(state, run, `${kind} ${adversary} ${risk} ${variant}`);
    const found = ledger.drawsOf(0).filter(({ papers }) => papers.length > 0);
    count.skipping += Number(measureContest(ledger.audit.plans[0], found).risk <= RISK_LIMIT);
    count.planned += Number(confirmed);
    if (!confirmed) drawAll();
    count.stubborn += Number(ledger.risks()[0] <= RISK_LIMIT);
  }
  return count;
}

/** Returns the most confirmations in any case. */
export function printRisks(print: (text: string) => void): number {
  let most = 0;
  print(heading('Truth', 'Adversary', 'betting', 'alpha', 'betting, Sub-MERGE in the first county', 'skipping'));
  for (const kind of Object.keys(KINDS)) {
    for (const adversary of STATE_ADVERSARIES) {
      const cases = [['betting'], ['alpha'], ['betting', 'sub']];
      const counts = cases.map(([risk, variant]) => simulateState(kind, adversary, risk, variant));
      most = Math.max(most, ...counts.map(({ stubborn }) => stubborn));
      const cells = counts.map(({ planned, stubborn }) => `${planned} / ${stubborn}`);
      print(line(kind, adversary, ...cells, figure(counts[0].skipping)));
    }
  }
  return most;
}

const HONEST_RUNS = 200;

/** 100,000 ballots with a 5% margin, though the second county's own winner loses. */
export function printSizes(print: (text: string) => void): void {
  print(heading('Mail lost', 'Ballots drawn in the state: median / 90%'));
  for (const lost of [0, 0.05, 0.2]) {
    const plain = honest(20_000, 0, 0.05, 0).local.map((paper) => ({ paper }));
    const state = planned([honest(50_000, 3000, 0.2, lost), honest(30_000, 2000, -0.2, lost)], plain, 'betting');
    const sizes = range(HONEST_RUNS)
      .map((run) => auditState(state, run))
      .map(({ confirmed, ledger }) => (confirmed ? ledger.drawsOf(0).length : 100_000))
      .sort((a, b) => a - b);
    print(line(`${100 * lost}%`, [0.5, 0.9].map((at) => figure(sizes[at * HONEST_RUNS - 1])).join(' / ')));
  }
}
