import { describe, expect, test } from 'vitest';
import { checklistOf } from '../../src/lib/county/checklist';
import { outcomeOf } from '../../src/lib/county/results';
import { standingOf } from '../../src/lib/county/standing';
import { adviceFor, choosing, follows, rollSizes, variantWords } from '../../src/lib/county/variant-advice';
import { sum } from '../../src/lib/base/lists';
import { canvassCsv } from '../../src/lib/formats/results/canvass';
import { planJoin } from '../../src/lib/protocol/fillers';
import { joinLocal } from '../../src/lib/protocol/roles/joining';
import { emptyRoll } from '../../src/lib/roll/draft';
import { checkDraft } from '../../src/lib/ui/admin/definition/check-draft';
import { addStyle, draftOf, withChoices, withImport } from '../../src/lib/ui/admin/definition/draft';
import { after, DEFINITION } from '../support/election';
import { officeOn, papersOf } from './support';

const THIRTY = { ...DEFINITION, minimumGroup: 30 };

describe('the recommendation', () => {
  test.each([
    [[29, 0], 'ballots', {}, 'Sub-MERGE in every style', '2 styles have fewer than 30'],
    [[29, 30], 'ballots', {}, 'Plain MERGE, with Sub-MERGE in 1 style', 'the seal pools'],
    [[299, 60], 'ballots', {}, 'Plain MERGE', '2 styles have at least 30'],
    [[300, 60], 'ballots', {}, 'ONEAudit', 'only as one sum'],
    [[300, 60], 'ballots', { ballotBox: true }, 'Plain MERGE', 'at least 30'],
    [[1000, 2], 'ballots', {}, 'ONEAudit, with Sub-MERGE in 1 style, packed', '1,000 ballots will be mixed'],
    [[2, 2], 'ballots', { waiveMinimumGroup: true }, 'Plain MERGE', 'waived'],
    [[300, 2], 'undivided', {}, 'VAULT, with Sub-MERGE in 1 style', 'only the total'],
    [[29, 2], 'undivided', {}, 'Sub-MERGE in every style', 'keeps the remote total secret'],
    [[0, 0], 'batches', {}, 'Batch-MERGE', 'no cast vote record'],
  ])('for %j voters and an audit of %s %j is %s', (sizes, audit, changes, words, reason) => {
    const definition = { ...THIRTY, ...changes, pack: true };
    const advice = adviceFor(definition, sizes, audit);
    const chosen = choosing(definition, advice);
    expect(variantWords(chosen)).toBe(words);
    expect(advice.reasons.join(' ')).toContain(reason);
    expect([follows(definition, advice), follows(chosen, advice)]).toEqual([false, true]);
  });

  test('waits for a roll, and counts its voters before they have cards', () => {
    expect(adviceFor(THIRTY, [0, 0], 'ballots')).toBeNull();
    const voters = ['farm', 'farm', 'moon'].map((style, id) => ({ id, style }));
    expect(rollSizes({ ...emptyRoll(), voters }, THIRTY)).toEqual([0, 2]);
  });
});

describe('the form keeps the choices', () => {
  const chosen = choosing({ ...THIRTY, ballotBox: true }, { variant: 'vault', sub: [false, true], pack: true });
  const saved = (draft) => checkDraft(draft).definition;

  test('through an edit, and a file that cannot state them', () => {
    const draft = draftOf(chosen);
    draft.styles[1].name = 'ranch';
    expect(saved(draft)).toEqual({ ...chosen, styles: [chosen.styles[0], { ...chosen.styles[1], id: 'ranch' }] });
    const reordered = { ...THIRTY, styles: THIRTY.styles.toReversed() };
    expect(saved(withImport(draftOf(chosen), reordered, false))).toEqual({
      ...chosen,
      styles: chosen.styles.toReversed(),
    });
    expect(saved(withImport(draftOf(THIRTY), chosen, true))).toEqual(chosen);
  });

  test('in a new style, and in a form that was not saved yet', () => {
    const all = draftOf(choosing(THIRTY, { variant: undefined, sub: [true, true], pack: false }));
    addStyle(all);
    expect(all.styles[2].sub).toBe(true);
    const typed = { ...draftOf(THIRTY), title: 'Retyped' };
    expect(saved(withChoices(typed, draftOf(THIRTY), draftOf(chosen)))).toEqual({ ...chosen, title: 'Retyped' });
  });
});

describe('the checklist and the results', () => {
  const statuses = (election) => {
    const steps = checklistOf(papersOf(election), standingOf(election.view.state, null), 0);
    return Object.fromEntries(steps.map(({ id, status }) => [id, status]));
  };

  async function joinedUnder(variant) {
    const election = await after('seal', { variant, local: 12 });
    const plan = planJoin(election.view.state, election.electorate.local);
    await election.post((await joinLocal(election.deskOf(election.cast.official), plan, new Uint8Array(32))).entry);
    return election;
  }

  test('under Sub-MERGE the sum waits for the join, and there is no mix', async () => {
    const options = { variant: 'sub', local: 12 };
    expect(statuses(await after('seal', options))).toMatchObject({ seal: 'done', join: 'to-do', sum: 'later' });
    const joined = await joinedUnder('sub');
    expect(statuses(joined)).not.toHaveProperty('mix');
    const { office, next } = await officeOn(joined);
    expect(next()).toMatchObject({ id: 'sum', status: 'to-do' });
    await office.act({ type: 'add-up' });
    expect(next()).toMatchObject({ id: 'shares', status: 'waiting' });
  });

  test('under VAULT the sum waits for the mix too', async () => {
    const joined = await joinedUnder('vault');
    expect(statuses(joined)).toMatchObject({ join: 'done', mix: 'waiting', sum: 'later' });
  });

  test('a joined tally is never called remote, and the canvass has every ballot once', async () => {
    const at = async (step) => standingOf((await after(step, { variant: 'sub', local: 12 })).view.state, null);
    const [early, frozen] = [await at('matching'), await at('audit')];
    expect(canvassCsv(outcomeOf(early))).toContain(',Overseas and joined local ballots,Mayor,');
    expect(sum(outcomeOf(early).counts[0])).toBeLessThan(12);
    const whole = outcomeOf(frozen);
    const { electorate } = await after('founding', { variant: 'sub', local: 12 });
    const cards = [...electorate.remote, ...electorate.local.cards];
    expect(whole.counts[0]).toEqual([0, 1].map((option) => sum(cards.map(({ marks }) => marks[option]))));
    expect(canvassCsv(whole)).toContain(`,Whole county,Mayor,,1,Ada,${whole.counts[0][0]},,,"TEST`);
  });
});
