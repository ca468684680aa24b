import 'fake-indexeddb/auto';
import { auditSteps } from '../../src/lib/audit-room/checklist';
import { keepFiles } from '../../src/lib/audit-room/packet';
import { blankEntry } from '../../src/lib/audit-room/entries';
import { Room } from '../../src/lib/audit-room/room';
import { Shelf } from '../../src/lib/audit-room/shelf';
import { practiceBatch, practiceFiles, practicePaper, practiceShares } from '../../src/lib/audit-room/training';
import { nextStep } from '../../src/lib/county/steps';
import { positionKey } from '../../src/lib/election/cards';
import { officeOn, premisesOn } from '../county/support';

export const DICE = '31415926535897932384';

export const inputOf = (name, blob) => ({ name, files: [{ name, blob }] });

/** The audit's room on a copy of this election's board, with storage of its own. */
export async function roomOn(election) {
  const { office, store } = await officeOn(election);
  const shelf = new Shelf(office.state.election, crypto.randomUUID());
  const { mail, opened, electorate, cast } = election;
  const training = {
    paper: { mail, opened, local: electorate.local, packet: [] },
    keys: { guardians: cast.guardians.map(({ key }) => key) },
  };
  await keepFiles(shelf, office.view, election.packet);
  const sitting = {
    ...{ office, store, shelf, room: new Room(office, premisesOn(store), shelf, cast.official.seed) },
    reload: (on = shelf) => (sitting.room = new Room(office, premisesOn(store), on, cast.official.seed)),
    note: async (changes) => shelf.put('notes', '', { ...(await shelf.notes()), ...changes }),
    files: () => practiceFiles(sitting.room, training).map((file) => inputOf(file.name, file)),
    shares: () => practiceShares(sitting.room, training),
    local: async () => (await sitting.room.view()).local,
    frozen: async () => (await sitting.room.view()).frozen,
    next: async (entered = 0) => nextStep(auditSteps(await sitting.room.view(), await shelf.notes(), entered)),
    join: async (batching) => sitting.room.join((await sitting.local()).ready.basis, batching),
    freeze: async () => sitting.room.freeze((await sitting.local()).ready.basis, []),

    /** What the papers of the round show, with `changes` to the i-th. */
    async enter(changes = () => ({})) {
      const { round, papers } = (await sitting.frozen()).underWay;
      for (const [i, { position }] of papers.entries()) {
        const { serial, contests } = await practicePaper(sitting.room, training, position);
        const answers = Object.fromEntries(contests.map(({ contest, marked }) => [contest, marked]));
        const entry = { position, status: 'read', serial, answers, comment: '', members: [] };
        await shelf.put(`entry ${round}`, positionKey(position), { ...entry, ...changes(entry, i) });
      }
    },

    /** The same for a round of batches. */
    async count(changes = () => ({})) {
      const { round, papers } = (await sitting.frozen()).underWay;
      for (const [i, { position }] of papers.entries()) {
        const figures = await practiceBatch(sitting.room, training, position.batch);
        const entry = { ...blankEntry(position), status: 'read', figures };
        await shelf.put(`entry ${round}`, positionKey(position), { ...entry, ...changes(entry, i) });
      }
    },

    async drawn(sizes) {
      await sitting.room.load(sitting.files());
      await sitting.freeze();
      await sitting.room.seed(DICE);
      await sitting.room.draw(sizes);
    },
  };
  return sitting;
}
