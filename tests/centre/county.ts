// A live election and its county, for a centre's devices to work with. For Vitest and Playwright alike.
import { equal } from '../../src/lib/base/bytes';
import { putBlob } from '../../src/lib/board/blobs';
import { MemoryStore } from '../../src/lib/board/memory-store';
import { createSigner } from '../../src/lib/crypto/ed25519';
import { inlineEngine } from '../../src/lib/crypto/engine';
import { systemRandom } from '../../src/lib/crypto/random';
import { fingerprintOf } from '../../src/lib/election/fingerprint';
import { blobsTo } from '../../src/lib/protocol/blobs';
import { Refusal } from '../../src/lib/protocol/findings';
import { foundElection } from '../../src/lib/protocol/founding';
import { signReceipt } from '../../src/lib/protocol/receipt';
import { Desk } from '../../src/lib/protocol/roles/desk';
import { checkShares, dealShares, decryptForBoard } from '../../src/lib/protocol/roles/guardian';
import { addUpBallots, postRoll, publishTally, seal } from '../../src/lib/protocol/roles/official';
import { Sequencer } from '../../src/lib/protocol/sequencer';
import { castOf, charterOf } from '../../src/lib/rehearsal/cast';
import { SubmitError } from '../../src/lib/storage/board-client';
import { writeZip } from '../../src/lib/storage/zip';
import { writtenFile } from '../../workers/browser/written-file';
import { loadGroup } from '../support/groups';

export const engine = inlineEngine(await loadGroup());

export const contest = (name, voteFor, options, more = {}) => ({
  ...{ id: name, name, party: '', voteFor, ...more },
  options: options.map((option) => ({
    id: option.name ?? option,
    name: option,
    writeIn: false,
    ...(option.name && option),
  })),
});

export const SMALL = {
  ...{ title: 'General Election', jurisdiction: 'Lake County', date: '2088-11-02' },
  returnAddress: ['Lake County Elections', '1 Court Street', 'Lakeview, CO 80000'],
  contests: [contest('Mayor', 1, ['Maple', 'Oak']), contest('Levy', 1, ['Yes', 'No'])],
  styles: [
    { id: 'town', contests: [0, 1] },
    { id: 'farm', contests: [1] },
  ],
  ...{ minimumGroup: 1, waiveMinimumGroup: true, riskLimit: 50 },
};

export const zipOf = (source, name) => writtenFile(name, (output) => writeZip(source, output));

/** The key is made and the roll is posted. `lines` are the roll's. */
export async function newCounty(lines, { definition = SMALL, mode = 'live', open = true } = {}) {
  const { group } = engine;
  const cast = castOf(group, String(systemRandom.bytes(8)), { voters: 1, guardians: 1, mixers: 1 });
  const store = new MemoryStore('the board');
  const first = await foundElection(
    group,
    cast.official.signer,
    { ...charterOf(group, definition, cast), mode },
    blobsTo(store),
  );
  const board = await Sequencer.found(store, cast.board.signer, first, { engine });
  const { state } = board.view;
  const deskOf = ({ signer }) => new Desk(board.view, signer, blobsTo(store), systemRandom);
  const post = (...entries) => board.submit(entries.flat());
  const desk = deskOf(cast.official);
  const [guardian] = cast.guardians;
  const logged = [];

  const county = {
    ...{ cast, store, state, desk, post, definition, election: state.election },
    fingerprint: fingerprintOf(state.election),
    act: async (type, body = {}) => post(await desk.sign(type, body)),
    addToRoll: async (more) => post(await postRoll(desk, more)),
    record: () => zipOf(store, 'record.zip'),

    /** As `merge-vote serve` answers. */
    async submit(entry, blobs = []) {
      const known = logged.find((one) => equal(one.entry, entry));
      if (known) return known.receipt;
      for (const blob of blobs) await putBlob(store, blob);
      await post(entry).catch((error) => {
        throw error instanceof Refusal ? new SubmitError('refused', error.message) : error;
      });
      const receipt = await signReceipt(createSigner(cast.board.seed), state.election, state.size - 1, entry);
      logged.push({ entry, receipt });
      return receipt;
    },

    /** Closes, seals and decrypts. Gives the votes by contest and option. */
    async count() {
      if (state.phase === 'open') await county.act('close');
      await post(await seal(desk));
      await post(await addUpBallots(desk));
      await post(await decryptForBoard(deskOf(guardian), guardian.key));
      await post(await publishTally(desk));
      return state.tally.counts;
    },
  };
  await post(await dealShares(deskOf(guardian), guardian.key));
  await post(await checkShares(deskOf(guardian), guardian.key));
  await county.addToRoll(lines);
  if (open) await county.act('open');
  return county;
}
