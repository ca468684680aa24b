import { describe, expect, it, vi } from 'vitest';
import { concat, toHex, utf8, type Bytes } from '../../src/lib/base/bytes';
import { decode } from '../../src/lib/base/codec';
import { range } from '../../src/lib/base/lists';
import { CIPHERTEXT } from '../../src/lib/crypto/elgamal';
import { EQUAL_LOGS_PROOF } from '../../src/lib/crypto/equal-logs';
import { randomScalars, seededRandom } from '../../src/lib/crypto/random';
import { parseSerial } from '../../src/lib/election/serial';
import { parseSticker } from '../../src/lib/election/sticker';
import { G } from '../../src/lib/group/constants';
import { POINT, SCALAR } from '../../src/lib/group/group';
import { item } from '../../src/lib/group/vectors';
import { blobsTo } from '../../src/lib/protocol/blobs';
import { SAMPLE_SHARE } from '../../src/lib/protocol/packet';
import { readRecord } from '../../src/lib/protocol/record';
import { Desk } from '../../src/lib/protocol/roles/desk';
import { checkShares, dealShares, decryptForAudit, decryptForBoard } from '../../src/lib/protocol/roles/guardian';
import { mixAll } from '../../src/lib/protocol/roles/mixer';
import { addUpBallots, publishSerials, seal } from '../../src/lib/protocol/roles/official';
import { beginAudit } from '../../src/lib/rehearsal/audit-step';
import { act, after, closeAndSeal, county, engine, exclude, expectInputError, missigned } from '../support/election';
import { expectRefusal, filesOf, group, runSteps, verify, vote, type Election } from '../support/election';

const forBoard = ({ cast, deskOf }: Election, key = cast.guardians[0].key) =>
  decryptForBoard(deskOf(cast.guardians[0]), key);
const forAudit = ({ cast, deskOf }: Election, dice: string) =>
  decryptForAudit(deskOf(cast.guardians[0]), cast.guardians[0].key, dice);

describe('a record that is taken on trust', () => {
  it('is refused by guardians, mixers and the county', async () => {
    const { store, cast } = await after('mix');
    const view = await readRecord(store, { engine, depth: 'outline' });
    const deskOf = ({ signer, random }) => new Desk(view, signer, blobsTo(store), random);
    const [guardian] = cast.guardians;
    for (const work of [
      ...[dealShares, checkShares, decryptForBoard].map((step) => () => step(deskOf(guardian), guardian.key)),
      () => decryptForAudit(deskOf(guardian), guardian.key, ''),
      () => mixAll(deskOf(cast.mixers[0])),
      () => seal(deskOf(cast.official)),
      () => publishSerials(deskOf(cast.official), 0),
    ]) {
      await expectInputError(work, "The record's proofs must be checked first.");
    }
  });
});

describe('a guardian', () => {
  it('refuses an older record and a fork, and keeps its head', async () => {
    const [acted, forked] = [await after('voting'), await after('voting')];
    await runSteps(acted, 'seal', 'seal');
    await acted.post(await addUpBallots(county(acted)));
    const { key } = acted.cast.guardians[0];
    expect(await forBoard(acted)).toHaveLength(1);

    await expectInputError(forBoard(forked, key), 'older than the last one');
    // Two tallies that differ by one voter would show that vote.
    await exclude(forked, 0);
    await runSteps(forked, 'seal', 'seal');
    await expectInputError(forBoard(forked, key), 'does not extend the last one');
    await forked.post(await addUpBallots(county(forked)));
    await expectInputError(forBoard(forked, key), 'does not extend the last one');
    expect(key.head).toEqual({ size: acted.view.log.size, root: acted.view.log.root });
  });

  it('is not tied to a record in which it is no guardian', async () => {
    const [own, other] = [await after('founding'), await after('founding', { seed: 'other' })];
    const [guardian] = own.cast.guardians;
    await expectInputError(dealShares(other.deskOf(guardian), guardian.key), 'no role in this election');
    await expectInputError(dealShares(county(other), guardian.key), 'not that of a guardian');
    expect(guardian.key.head).toBeNull();
  });

  it.each(['roll', 'voting', 'seal', 'tally', 'serials', 'matching', 'audit'] as const)(
    'has nothing to decrypt after the step "%s"',
    async (step) => {
      const election = await after(step);
      expect(await forBoard(election)).toEqual([]);
      await expectInputError(forAudit(election, election.view.state.audit?.dice ?? ''), 'no audit round under way');
    },
  );

  it('opens no serial number before the last mix, and the board takes no share of one', async () => {
    const election = await after('tally');
    const { mixers, guardians } = election.cast;
    await election.post(await mixAll(election.deskOf(mixers[0])));
    const [town] = await mixAll(election.deskOf(mixers[1]));
    expect(await forBoard(election)).toEqual([]);
    await election.post(town);
    expect(await forBoard(election)).toHaveLength(1);
    for (const style of [1, 2]) {
      const posting = act(election, guardians[0], 'serial-share', { style, blob: new Uint8Array(32) });
      await expectRefusal(posting, 'entries', 'not waiting to be decrypted');
    }
  });

  it('opens the rows drawn and no others, for the dice that its user saw, and never for the board', async () => {
    const election = await after('matching');
    const { dice } = await beginAudit(election);
    await expectInputError(forAudit(election, dice), 'no audit round under way');
    await act(election, election.cast.official, 'draw', { round: 0, sizes: [0, 1] });
    await expectInputError(forAudit(election, `${dice}0`), 'not the dice roll that you entered');
    expect(await forBoard(election)).toEqual([]);
    const { parts } = decode(SAMPLE_SHARE, await forAudit(election, dice));
    // One row of the style that carries the council: its five options, without its serial number.
    expect(parts.map(({ length }) => length)).toEqual([5 * POINT + EQUAL_LOGS_PROOF]);
  });
});

describe('the record and its report', () => {
  it('hold no serial number, envelope secret, nonce, vote or secret key', async () => {
    const election = await after('roll');
    const forks = vi.spyOn(election.cast.kiosks[0].random, 'fork');
    const ballots = await vote(election, range(6));
    // A spoilt signature, so that there is a finding about a ballot too.
    await election.post((await missigned(election, 0, 1)).entry);
    for (const { sticker } of ballots) await election.post(parseSticker(sticker).entry);
    await closeAndSeal(election, [3, 3]);
    await runSteps(election, 'tally', 'audit');

    const secrets: Bytes[] = election.cast.guardians.flatMap(({ key }) => [
      key.secret,
      key.exchangeSecret,
      key.signingSeed,
    ]);
    const texts: string[] = [];
    for (const [i, { paper, sticker }] of ballots.entries()) {
      const drawn = randomScalars(group, seededRandom(forks.mock.results[i].value), 1 + paper.marks.length);
      const nonces = range(1 + paper.marks.length).map((j) => item(drawn, SCALAR, j));
      const stored = await election.view.blobs.get(election.view.state.ballots[i].blob);
      expect(group.mulBase(G, nonces[1])).toEqual(stored.slice(CIPHERTEXT, CIPHERTEXT + POINT));
      const serial = parseSerial(paper.serial);
      secrets.push(serial, parseSticker(sticker).secret, ...nonces);
      texts.push(paper.serial, paper.serial.replaceAll('-', ''));
    }
    texts.push(...secrets.map(toHex));

    const files = await filesOf(election.store);
    const published = Buffer.from(
      concat([...files.map(({ bytes }) => bytes), utf8(JSON.stringify(await verify(election)))]),
    );
    expect([...secrets, ...texts].filter((secret) => published.includes(secret as Buffer))).toEqual([]);
    // Marks are too short to search for. The audit's readings of them, and its shares, must stay in the packet.
    const inPacket = election.packet.map(({ bytes }) => `blob/${toHex(group.sha256([bytes]))}`);
    expect(files.filter(({ path }) => inPacket.includes(path))).toEqual([]);
  });

  it('have the same files of the same sizes, however a voter votes', async () => {
    const sizes = async (marks: Bytes) => {
      const election = await after('roll');
      await vote(election, [0], { marks });
      return (await filesOf(election.store)).map(({ bytes }) => bytes.length);
    };
    expect(await sizes(Uint8Array.of(1, 0, 0, 1, 1))).toEqual(await sizes(new Uint8Array(5)));
  });
});
