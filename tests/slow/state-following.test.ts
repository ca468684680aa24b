import { describe, expect, it } from 'vitest';
import { Shelf } from '../../src/lib/audit-room/shelf';
import { DirectoryOffice } from '../../src/lib/directory/office';
import { MemoryStore } from '../../src/lib/board/memory-store';
import { zipOf } from '../../src/lib/storage/zip';
import { auditWords, ownRiskText, winnersText } from '../../src/lib/ui/results/audit-words';
import { roomOn } from '../audit-room/support';
import { answerAs, DICE, packetFrom } from '../state-room/played';
import { stateRoom } from '../state-room/support';
import { expectInputError, filesOf, flipped, storeOf, stranger } from '../support/election';

/** The second county in its own room, with the state's. */
async function both() {
  const state = await stateRoom();
  const county = await roomOn(state.counties[1]);
  await county.room.load(county.files());
  const follow = (store = state.office.store) => county.room.follow(store, state.fingerprint);
  const leave = (contests) => county.note({ choices: { statewide: { directory: state.fingerprint, contests } } });
  const send = async () => {
    const {
      packet,
      state: { owed },
    } = await county.frozen();
    await county.note({ ticks: [`packet ${packet.length}`, `sent ${owed}`] });
    await state.take(new File([await zipOf(await county.room.packet())], 'packet.zip'));
  };
  const freeze = () =>
    follow()
      .then(() => leave([0]))
      .then(county.freeze);
  const round = async (sizes) => {
    await county.room.draw(sizes);
    await county.enter();
    await county.room.takeShares(await county.shares().catch(() => []));
    await county.room.close(['Reader']);
  };
  return { state, county, follow, leave, send, freeze, round };
}

describe('a county that leaves a contest to the state', () => {
  it('freezes only for a directory that is pinned, sound, lists it, and has no plan yet', async () => {
    const { state, county, follow, leave } = await both();
    await leave([0]);
    await expectInputError(county.freeze(), 'Load the state’s directory');
    await expectInputError(county.room.follow(state.office.store, '0'.repeat(32)), 'not the directory with that');
    const files = await filesOf(state.office.store);
    const damaged = files.map(({ path, bytes }) => ({
      path,
      bytes: path.includes('entries') ? flipped(bytes) : bytes,
    }));
    await expectInputError(follow(await storeOf(damaged)), 'cannot be used');

    const charter = { mode: 'live', title: 'Other', office: 'Another state', origin: 'other.invalid/directory' };
    const other = await DirectoryOffice.found(new MemoryStore(), stranger().signer, charter);
    const followOther = () => county.room.follow(other.store, other.directory.fingerprint);
    await expectInputError(followOther(), 'does not list this election');
    await other.post([{ type: 'listing', election: county.office.state.election, name: 'It', folder: 'it', url: '' }]);
    await expectInputError(followOther(), 'is a rehearsal');

    await follow();
    await leave([]);
    await expectInputError(county.freeze(), 'Choose the contests');
    await state.plan();
    await expectInputError(follow(), 'too late');
    await county.note({ choices: {} });
    await county.freeze();
    await expectInputError(follow(), 'left no contest');
  });

  it('takes the state’s dice and sizes, waits for it, and closes with its outcome', async () => {
    const { state, county, follow, send, freeze, round } = await both();
    const { room, next, frozen } = county;
    await freeze();
    expect(await next()).toMatchObject({ id: 'packet', note: 'Send it to the state' });
    await send();
    expect(await next()).toMatchObject({ id: 'state', note: 'Waiting for the state’s plan' });
    await expectInputError(room.seed(DICE), 'must post the state’s dice');
    const old = await state.officeOn(state.office.store);
    await state.drawn([36], [state.counties[1]]);
    await follow();
    await expectInputError(follow(old.store), 'older than the directory held here');
    await old.post(['a', 'b', 'c'].map((code) => ({ type: 'centre', code, key: stranger(code).signer.publicKey })));
    await expectInputError(follow(old.store), 'does not extend');
    await expectInputError(room.seed('9'.repeat(20)), 'must post the state’s dice');
    await room.seed(DICE);
    await expectInputError(room.sendToHandCount([0]), 'Only the state');
    await expectInputError(room.closeWithState(), 'nothing new');

    const [{ asked }] = (await frozen()).state.contests;
    await round([1, (await frozen()).summary.contests[1].cards]);
    expect((await frozen()).summary.contests.map(({ sizes }) => sizes[0])[0]).toBe(asked);
    await send();
    expect(await next()).toMatchObject({ id: 'state', note: 'Waiting for the state' });
    const drawn = await state.officeOn(state.office.store);
    await state.take(answerAs(state.counties[0], await state.audit()), state.returned());
    await state.confirm();
    await state.room.score();
    await follow();
    expect(await next()).toMatchObject({ id: 'state', status: 'to-do' });
    await room.closeWithState();
    expect(county.office.state.phase).toBe('finished');

    const { summary, state: followed } = await frozen();
    const [governor] = summary.contests;
    expect(followed.contests[0].winners).not.toEqual(governor.winners);
    expect([winnersText(governor), ownRiskText(governor)]).toEqual(['Decided across the state', '–']);
    expect(auditWords(summary).title).toBe('The paper confirms the result, in the county’s own contests');
    expect(auditWords({ ...summary, contests: [governor] }).title).toBe('The state’s audit decides');

    // A computer that has taken over has no head to hold the directory to, only the board.
    const packet = await room.packet();
    await county.reload(new Shelf(county.office.state.election, 'taken over')).restore(packet);
    await expectInputError(follow(drawn.store), 'this copy of the state');
  });

  it('goes on alone if the plan does not have its freeze, and counts its part by hand', async () => {
    const { state, county, follow, freeze, round } = await both();
    await freeze();
    await state.freeze(state.counties[1], [0, 1]);
    await state.take(packetFrom(state.counties[1]));
    await state.room.plan((await state.draft()).ready.basis, true);
    await follow();
    expect((await county.frozen()).state).toMatchObject({
      fault: expect.stringContaining('another freeze'),
      mayRoll: true,
    });
    await county.room.seed(DICE);
    await round();
    expect((await county.frozen()).summary.contests[0]).toMatchObject({ outcome: 'hand-count', sizes: [0] });
  });
});
