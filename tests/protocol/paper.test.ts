import { describe, expect, it } from 'vitest';
import { formatSerial, SERIAL } from '../../src/lib/election/serial';
import { formatSticker, parseSticker } from '../../src/lib/election/sticker';
import { ENVELOPES, load, MATCHING } from '../../src/lib/protocol/blobs';
import { postEnvelopes, sortEnvelopes } from '../../src/lib/protocol/roles/envelope-sorting';
import { matchPapers, postMatching, SerialIndex } from '../../src/lib/protocol/roles/paper-matching';
import type { Row } from '../../src/lib/protocol/sampling';
import {
  act,
  after,
  bodyOf,
  checkOf,
  closeAndSeal,
  county,
  exclude,
  expectInputError,
  missigned,
} from '../support/election';
import { expectRefusal, flipped, mark, runSteps, spoil, stranger, verify, vote } from '../support/election';
import type { Election } from '../support/election';

const sort = ({ view }: Election, ...stickers: string[]) =>
  sortEnvelopes(
    view,
    stickers.map((sticker) => ({ sticker, inkSignatureIsGood: true })),
  );
const rejected = (reason: string) => ({ stack: 'rejected', reason });
const ACCEPTED = { stack: 'accepted', entry: expect.any(Number) };
const PROBLEM = { stack: 'eligibility-problem' };

describe('sorting envelopes', () => {
  it('waits for the seal', async () => {
    await expectInputError(sort(await after('voting')), 'sorted after the seal');
  });

  it("rejects a sticker that is not a kiosk's own for this election", async () => {
    const election = await after('seal');
    const { sticker } = election.mail[0];
    const real = parseSticker(sticker);
    const changed = (changes) => formatSticker({ ...real, ...changes });
    const signedBy = (player) => election.deskOf(player).sign('sticker', bodyOf<'sticker'>(real.entry));
    const cases = [
      ['unreadable', 'Hello'],
      ['unreadable', changed({ entry: real.entry.slice(0, 40) })],
      ['unreadable', changed({ entry: await county(election).sign('close', {}) })],
      ['other-election', changed({ election: flipped(real.election) })],
      ['unknown-kiosk', changed({ entry: await signedBy(stranger()) })],
      ['unknown-kiosk', changed({ entry: await signedBy(election.cast.pollWorker) })],
      ['bad-signature', changed({ entry: flipped(real.entry, -40) })],
      // All that someone can print from an uploaded sticker.
      ['wrong-secret', changed({ secret: flipped(real.secret) })],
      ['no-ballot', changed({ entry: await signedBy(election.cast.kiosks[1]) })],
    ];
    const stacks = await sort(election, ...cases.map(([, code]) => code), sticker);
    expect(stacks).toEqual([...cases.map(([reason]) => rejected(reason)), ACCEPTED]);
  });

  it("rejects a bad ink signature without using up the voter's turn", async () => {
    const { view, mail } = await after('seal');
    const stacks = await sortEnvelopes(view, [{ ...mail[0], inkSignatureIsGood: false }, mail[0]]);
    expect(stacks).toEqual([rejected('ink-signature'), ACCEPTED]);
  });

  it('goes by what became of the ballot', async () => {
    const election = await after('roll');
    const [counted, spoiled, excluded] = await vote(election, [0, 1, 2]);
    const [withheld] = await vote(election, [0], { kiosk: 1 });
    const invalid = await missigned(election, 3);
    await election.post(invalid.entry);
    const [late, dropped] = [await mark(election, 4), await mark(election, 5)];
    await spoil(election, 1);
    await exclude(election, 2);
    await closeAndSeal(election);
    await election.post(late.entry);
    const stickers = [withheld, counted, spoiled, excluded, invalid, late, dropped].map(({ sticker }) => sticker);
    const stacks = await sort(election, ...stickers);
    expect(stacks).toEqual([
      PROBLEM,
      ACCEPTED,
      ...['spoiled', 'excluded', 'invalid', 'late', 'no-ballot'].map(rejected),
    ]);
    expect(bodyOf(await postEnvelopes(county(election), stacks))).toMatchObject({ rejected: 5, eligibilityProblem: 1 });
  });

  it('rejects a spoiled sticker, even if the kiosk logged its ballot under another attempt', async () => {
    const election = await after('roll');
    const real = parseSticker((await vote(election, [0], { attempt: 7 }))[0].sticker);
    const printed = async (attempt: number) => {
      const body = { ...bodyOf<'sticker'>(real.entry), attempt };
      return formatSticker({ ...real, entry: await election.deskOf(election.cast.kiosks[0]).sign('sticker', body) });
    };
    await spoil(election, 0);
    await closeAndSeal(election);
    expect(await sort(election, await printed(0), await printed(1))).toEqual(['spoiled', 'no-ballot'].map(rejected));
  });

  it('opens one envelope of a cloned sticker, in one delivery or two', async () => {
    const election = await after('seal');
    const [first, second] = election.mail.map(({ sticker }) => sticker);
    const stacks = await sort(election, first, first);
    expect(stacks).toEqual([ACCEPTED, PROBLEM]);
    await election.post(await postEnvelopes(county(election), stacks));
    expect(await sort(election, first, second)).toEqual([PROBLEM, ACCEPTED]);
  });

  it('does not publish the order of arrival', async () => {
    const election = await after('seal');
    const stacks = await sortEnvelopes(election.view, election.mail.toReversed());
    const { blob } = bodyOf<'envelopes'>(await postEnvelopes(county(election), stacks));
    const inLogOrder = election.view.state.ballots.map(({ entry }) => entry);
    expect(await load(election.view.blobs, ENVELOPES, blob)).toEqual(inLogOrder);
  });

  it('is refused by the board for a ballot that is not counted, or already received', async () => {
    const election = await after('roll');
    await vote(election, [0, 0, 1]);
    await closeAndSeal(election);
    const [counted, withheld, other] = election.view.state.ballots.map(({ entry }) => entry);
    const accept = async (...entries: number[]) =>
      election.post(
        await postEnvelopes(
          county(election),
          entries.map((entry) => ({ stack: 'accepted', entry })),
        ),
      );
    await accept(other);
    for (const entries of [[0], [withheld], [counted, counted], [counted, other]]) {
      await expectRefusal(accept(...entries), 'matching', `entry ${entries.at(-1)} is no counted ballot`);
    }
  });
});

describe('matching papers', () => {
  const scanned = (papers) => papers.map((paper, i) => ({ ...paper, position: { batch: 'Tray', index: i + 1 } }));

  it('tells one-to-one, duplicated, not matching and paper-only', async () => {
    const election = await after('envelopes');
    const [town, farm] = [0, 1].map((style) => election.opened.filter((paper) => paper.style === style));
    const unknown = { ...farm[2], serial: formatSerial(new Uint8Array(SERIAL)) };
    const papers = scanned([town[0], town[0], town[1], farm[0], unknown, { serial: town[2].serial }]);
    const { matching, paperOnly } = await matchPapers(election.view, papers);
    const found = matching.map(({ rows }) => rows.map((row) => row.map(({ index }) => index)).sort());
    expect(found).toEqual([
      [[1, 2], [3], [6]],
      [[], [], [4]],
    ]);
    expect(paperOnly).toEqual([papers[4]]);
    expect(matching.map((style) => style.paperOnly)).toEqual([0, 1]);
    const index = new SerialIndex(election.view);
    const { style, row } = index.find(farm[0].serial) as Row;
    expect(matching[style].rows[row]).toEqual([papers[3].position]);
    expect([unknown.serial, 'smudged'].map((serial) => index.find(serial))).toEqual(['paper-only', 'misread']);
    await expectInputError(matchPapers(election.view, scanned([{ serial: unknown.serial }])), 'Enter the ballot style');

    matching[0].rows[matching[0].rows.findIndex(([first]) => first.index === 6)] = [];
    await election.post(await postMatching(county(election), matching));
    expect(checkOf(await verify(election), 'matching')).toMatchObject({
      status: 'pass',
      detail: '6 envelopes accepted. Rows: 2 one-to-one, 1 duplicated, 3 not matching.',
    });
  });

  it('asks for a misread paper again, by its place and not its serial number', async () => {
    const { view, opened } = await after('envelopes');
    for (const misread of [{ serial: opened[1].serial.slice(1) }, { style: 2 }]) {
      await expect(matchPapers(view, scanned([opened[0], { ...opened[1], ...misread }]))).rejects.toMatchObject({
        name: 'InputError',
        message: 'Paper 2 of batch "Tray" was misread. Scan it again.',
      });
    }
  });

  it('waits for every serial number', async () => {
    const election = await after('mix');
    const posting = act(election, election.cast.official, 'matching', { number: 0, blob: new Uint8Array(32) });
    await expectRefusal(posting, 'entries', 'not all serial numbers are decrypted');
  });

  async function rematch(change) {
    const election = await after('matching');
    const matching = await load(election.view.blobs, MATCHING, election.view.state.matching);
    change(matching, election.view.state);
    await election.post(await postMatching(county(election), matching));
    return election;
  }

  it.each([
    ['one line for each mixed row', (matching) => matching[0].rows.pop()],
    ['does not have one line', (matching) => matching.pop()],
    ['at place 0', (matching) => (matching[0].rows[0][0].index = 0)],
    ['uses one paper twice', (matching) => (matching[0].rows[0] = matching[1].rows[0])],
    ['a row whose serial number is not unique', (_, state) => state.styles[1].sharedRows.add(2)],
  ])('is refused by the board: %s', async (reason, change) => {
    await expectRefusal(rematch(change), 'matching', reason);
  });

  it('counts the paper-only stack against the envelopes', async () => {
    const { view } = await rematch((matching) => matching[1].paperOnly++);
    expect(view.state.stops).toMatchObject([{ kind: 'extra-papers' }]);
  });

  it('is not replaced for so few new envelopes that the difference would show whose rows they are', async () => {
    const election = await after('serials', { keepMinimumGroup: true });
    const town = election.mail.filter(({ papers }) => papers[0].style === 0);
    const deliver = (mail) => runSteps(Object.assign(election, { mail }), 'envelopes', 'matching');
    await deliver([]);
    await expectRefusal(deliver(town.slice(0, 2)), 'entries', '"town" has 2 new envelopes, too few');
    await deliver(town.slice(2));
    expect(election.view.state.styles[0].envelopes).toBe(3);
  });

  it('can be replaced until the freeze', async () => {
    const election = await rematch((matching) => (matching[0].rows[1] = []));
    expect(election.view.state.styles[0].papers).toEqual([1, 0, 1]);
    await runSteps(election, 'audit', 'audit');
    await expectRefusal(election.post(await postMatching(county(election), [])), 'entries', 'may come after the audit');
  });
});
