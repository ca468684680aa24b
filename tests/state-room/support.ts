import 'fake-indexeddb/auto';
import { expect } from 'vitest';
import { blankEntry } from '../../src/lib/audit-room/entries';
import { nextStep } from '../../src/lib/county/steps';
import { createSigner } from '../../src/lib/crypto/ed25519';
import { DirectoryOffice } from '../../src/lib/directory/office';
import { positionKey } from '../../src/lib/election/cards';
import { acceptSuggested } from '../../src/lib/formats/audit/mismatch';
import { countyFilesOf } from '../../src/lib/formats/audit/write-county';
import { countPapers, freeze, readPaper } from '../../src/lib/rehearsal/audit-step';
import { stateSteps } from '../../src/lib/state-room/checklist';
import { PlainDesk } from '../../src/lib/state-room/plain-desk';
import { StateRoom } from '../../src/lib/state-room/room';
import { StateShelf } from '../../src/lib/state-room/shelf';
import { auditAt } from '../../src/lib/statewide/auditor';
import { inputOf } from '../audit-room/support';
import { filesOf, fork, storeOf } from '../support/election';
import { DICE, packetFrom, tinyState } from './played';

const made = new Map();

/** The state's room on a copy of the tiny state, with storage of its own. */
export async function stateRoom(options = {}) {
  const key = JSON.stringify(options);
  if (!made.has(key)) made.set(key, await tinyState(options));
  const state = made.get(key);
  const counties = await Promise.all(state.counties.map(fork));
  const officeOn = async (store) =>
    DirectoryOffice.open(await storeOf(await filesOf(store), 'the directory'), createSigner(state.secret));
  const roomOn = (office) =>
    new StateRoom(office, { engine: state.engine, tell() {} }, new StateShelf(crypto.randomUUID()));
  const office = await officeOn(state.directory);
  const room = roomOn(office);
  const [plain] = state.plain;
  const desk = new PlainDesk(crypto.randomUUID());

  const sitting = {
    ...{ room, office, counties, desk, officeOn, roomOn, fingerprint: state.fingerprint, plain },
    audit: () => auditAt(office),
    draft: async () => (await room.view()).draft,
    planned: async () => (await room.view()).planned,
    note: async (changes) => room.shelf.put('notes', '', { ...(await room.shelf.notes()), ...changes }),
    next: async () => nextStep(stateSteps(await room.view(), await room.shelf.notes())),
    statuses: async () => (await sitting.planned()).counties.map(({ status }) => status),
    freeze: (county, contests = [0]) => freeze(county, { directory: state.fingerprint, contests }),

    async take(...files) {
      expect((await room.take(await Promise.all(files))).filter(({ isGood }) => !isGood)).toEqual([]);
    },

    async refusal(file, on = room) {
      const [taken] = await on.take([await file]);
      return taken.isGood ? 'it was taken' : taken.text;
    },

    async addPlain() {
      const { definition, local } = plain.electorate;
      await room.addPlain(plain.name);
      await room.loadPlain(
        plain.name,
        countyFilesOf(definition, local).map(({ name, blob }) => inputOf(name, blob)),
      );
      const { mismatches } = (await sitting.draft()).plain[0].reconciliation;
      await sitting.note({ plain: [{ name: plain.name, settlements: acceptSuggested(mismatches, {}) }] });
    },

    /** The counties in `frozen` have frozen and been taken already. */
    async plan(frozen = []) {
      for (const county of counties.filter((own) => !frozen.includes(own))) {
        await sitting.freeze(county);
        await sitting.take(packetFrom(county));
      }
      await sitting.addPlain();
      await sitting.note({ riskLimit: 200 });
      await room.plan((await sitting.draft()).ready.basis);
    },

    async drawn(sizes, frozen = []) {
      await sitting.plan(frozen);
      await room.seed(DICE);
      await room.draw(sizes);
    },

    async openList(on = desk) {
      await on.open(new File([(await room.drawList(2)).signed], 'list.bin'), state.fingerprint);
      return on.inHand();
    },

    /** The county without MERGE enters what its papers show, and signs. */
    async returned(on = desk) {
      const opened = await sitting.openList(on);
      const { cards } = plain.electorate.local;
      for (const { position } of opened.list.papers) {
        const card = [...cards].find((own) => positionKey(own.position) === positionKey(position));
        const answers = { 0: readPaper(plain, card).contests[0].marked };
        await on.enter(opened, { ...blankEntry(position), status: 'read', answers });
      }
      const counts = countPapers(plain, cards, opened.list.byHand);
      const typedCounts = Object.fromEntries(
        counts.map(({ contest, votes, papers }) => [contest, [...votes, papers].map(String)]),
      );
      await on.note(opened, { ...(await on.notes(opened)), typedCounts });
      return new File([await on.sign(opened, ['Reader', 'Typist'])], 'return.bin');
    },

    confirm: async () => room.confirmKey(2, (await desk.inHand()).mark),
  };
  return sitting;
}
