// ONEAudit for rows without paper, and COMP before the mix.
import { describe, expect, it } from 'vitest';
import { load, SEAL } from '../../src/lib/protocol/blobs';
import { sampleTarget } from '../../src/lib/protocol/decryption';
import { closeRound, drawRound } from '../../src/lib/protocol/roles/audit-board';
import { seal } from '../../src/lib/protocol/roles/official';
import { matchPapers, postRescan } from '../../src/lib/protocol/roles/paper-matching';
import { beginAudit, gatherEvidence } from '../../src/lib/rehearsal/audit-step';
import { guardianDuties } from '../../src/lib/trustee/guardian-duties';
import { act, after, bodyOf, county, DEFINITION, expectRefusal, runSteps, verify } from '../support/election';

const definition = { ...DEFINITION, styles: [DEFINITION.styles[0]], riskLimit: 1 };

/** Eight voters, of whom the first few lose their envelopes. `round` draws up to so many cards for the mayor. */
async function begun(lost: number, options) {
  const election = await after('serials', { definition, voters: 8, mixers: 1, keepMinimumGroup: true, ...options });
  election.mail = election.mail.slice(lost);
  await runSteps(election, 'envelopes', 'matching');
  const { ledger, dice } = await beginAudit(election);
  async function round(size: number, read = (papers) => papers) {
    await election.post(await drawRound(county(election), ledger, [size, size]));
    const target = sampleTarget(election.view.state, ledger.rounds);
    const [guardian] = election.cast.guardians;
    const told = guardianDuties(election.deskOf(guardian), guardian.key).offers.flatMap(({ what }) => what);
    const work = await gatherEvidence(election, ledger, dice);
    const { entry, file } = await closeRound(county(election), ledger, { ...work, papers: read(work.papers) });
    await act(election, election.cast.official, 'round', { ...bodyOf<'round'>(entry), outcomes: ['open', 'open'] });
    election.packet.push(file);
    return { ...target, told };
  }
  return { election, ledger, round };
}

describe.each([false, true])('ONEAudit, with packing %s', (pack) => {
  it('opens the unmatched rows as one sum, once, and scores each against their average', async () => {
    const { election, ledger, round } = await begun(4, { variant: 'oneaudit', pack });
    const targets = [await round(5), await round(8)];
    expect(targets.map(({ sums }) => sums)).toEqual([[0], []]);
    expect(targets[0].told.join()).toContain('one sum of the 4 ballots of ballot style "town"');
    const { papers } = election.view.state.styles[0];
    expect(targets.flatMap(({ rows }) => rows.map(({ row }) => papers[row]))).toEqual([1, 1, 1, 1]);

    const [{ winner, loser }] = ledger.plans[0].assertions;
    const lead = election.electorate.remote
      .slice(0, 4)
      .reduce((sum, { marks }) => sum + marks[winner] - marks[loser], 0);
    const averaged = ledger.compared().filter(({ record }) => record === 'average');
    expect(averaged.map(({ overstatements }) => overstatements[0].votes)).toEqual(Array(4).fill(1 + lead / 4));
    // The second round must draw one too, or nothing shows that the sum is opened just once.
    expect(new Set(averaged.map((card) => card.round)).size).toBe(2);
    expect((await verify(election)).ok).toBe(true);
  });
});

describe('ONEAudit', () => {
  it('opens no sum of fewer rows than the minimum group', async () => {
    const { ledger, round } = await begun(2, { variant: 'oneaudit' });
    expect(await round(8)).toMatchObject({ sums: [], rows: { length: 6 } });
    expect(ledger.compared().filter(({ record }) => record === 'sealed')).toHaveLength(2);
  });

  it('keeps its sum through a rescan, and opens none of the rows that the rescan loses', async () => {
    const { election, round } = await begun(3, { variant: 'oneaudit' });
    await round(0);
    await election.post(
      await postRescan(county(election), (await matchPapers(election.view, [])).matching, 'A flood.'),
    );
    expect(await round(8)).toMatchObject({ sums: [0], rows: [] });
    expect(election.view.state.audit.averaged[0].size).toBe(3);
  });
});

describe('packing', () => {
  it('mixes narrow rows, and scores a paper that differs in one contest in that contest alone', async () => {
    const { election, ledger, round } = await begun(0, { pack: true });
    expect(election.view.state.styles[0]).toMatchObject({ sealed: { width: 6 }, mixed: { width: 2 } });
    const [{ winner, loser }] = ledger.plans[0].assertions;
    await round(8, (papers) => {
      papers.map(([{ contests }]) => contests[0]).find(({ marked }) => marked[0] === winner).marked = [loser];
      return papers;
    });
    const errors = ledger.compared().flatMap(({ overstatements }) => overstatements.filter(({ votes }) => votes !== 0));
    expect(errors).toEqual([{ contest: 0, votes: 2 }]);
  });

  it.each([
    [
      'rows of another style',
      true,
      ({ packed }) => packed.reverse(),
      'its packed rows are not those of ballot style "town"',
    ],
    ['a style left out', true, ({ packed }) => packed[1].pop(), 'its packed rows are not those of ballot style "farm"'],
    ['no packed rows', true, ({ packed }) => packed.splice(0), 'its packed tables do not fit'],
    [
      'packed rows that the election lacks',
      false,
      (sealed) => (sealed.packed = sealed.tables),
      'its packed tables do not fit',
    ],
  ])('is checked at the seal: %s', async (_, pack, change, reason) => {
    const election = await after('voting', { pack });
    const desk = county(election);
    const sealed = await load(election.view.blobs, SEAL, bodyOf<'seal'>(await seal(desk)).blob);
    change(sealed);
    await expectRefusal(
      act(election, election.cast.official, 'seal', { blob: await desk.put(SEAL, sealed) }),
      'seal',
      reason,
    );
  });
});
