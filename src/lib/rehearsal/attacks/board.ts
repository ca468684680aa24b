// The board, which holds its own key and has its witnesses on its side, and mirrors, which hold no key at all.
import type { Bytes } from '../../base/bytes';
import { encode } from '../../base/codec';
import { blobPath } from '../../board/blobs';
import { CHECKPOINT_PATH, MAX_CHECKPOINT_BYTES } from '../../board/checkpoint';
import { fingerprintOf } from '../../election/fingerprint';
import { CHARTER } from '../../protocol/charter';
import { FORMAT } from '../../protocol/entries';
import { electionOf } from '../../protocol/evidence';
import { signReceipt } from '../../protocol/receipt';
import { known } from '../../protocol/state';
import { castOf, charterOf } from '../cast';
import { voterNumber } from '../stage';
import { need, type Adversary, type Plot } from './plot';
import { intercepted, outsider, voting } from './scenes';

const checkpointOf = async ({ store }: Plot): Promise<Bytes> =>
  known(await store.read(CHECKPOINT_PATH, MAX_CHECKPOINT_BYTES), 'checkpoint');

/** Every entry but the last ballot, and that ballot. */
async function withoutBallot(plot: Plot): Promise<{ rest: Bytes[]; index: number; ballot: Bytes }> {
  const [rest, { entry: index }] = [await plot.entries(), known(plot.stage.view.state.ballots.at(-1), 'ballot')];
  return { rest, index, ballot: rest.splice(index, 1)[0] };
}

export const BOARD = {
  async 'forked-log'(plot) {
    plot.witnessed.remembered = await voting(plot, [], () => checkpointOf(plot));
    await plot.rewrite((await withoutBallot(plot)).rest);
  },

  async 'broken-receipt'(plot) {
    const { cast, view } = plot.stage;
    await plot.until('voting');
    const { rest, index, ballot } = await withoutBallot(plot);
    plot.witnessed.receipt = await signReceipt(cast.board.signer, view.state.election, index, ballot);
    await plot.rewrite(rest);
  },

  async 'forged-entry'(plot) {
    const { cast, deskOf, post } = plot.stage;
    await plot.until('voting');
    await post(await deskOf(cast.board).sign('exclusion', { voter: voterNumber(0), reason: 'Voted in person.' }));
  },

  async 'dropped-upload'(plot) {
    plot.witnessed.observed = { stickers: [{ code: (await intercepted(plot)).sticker, uploaded: true }] };
  },

  async 'rewritten-log'(plot) {
    await plot.until('voting');
    const { ballots } = plot.stage.view.state;
    need(ballots.length > 1, 'two voters or more');
    const [bytes, { rest, ballot }] = [await checkpointOf(plot), await withoutBallot(plot)];
    await plot.rewrite(rest.toSpliced(ballots[0].entry, 0, ballot), outsider(plot.stage));
    await plot.store.write([{ path: CHECKPOINT_PATH, bytes }]);
  },

  async 'forged-checkpoint'(plot) {
    await plot.until('voting');
    await plot.rewrite((await withoutBallot(plot)).rest, outsider(plot.stage));
  },

  async 'swapped-file'(plot) {
    await plot.until('voting');
    const { state, blobs } = plot.stage.view;
    const bytes = await blobs.get(need(state.ballots.at(1), 'two voters or more').blob);
    await plot.store.write([{ path: blobPath(state.ballots[0].blob), bytes }]);
  },

  async 'false-election'(plot) {
    const { view, seed, options, electorate } = plot.stage;
    const { group } = view.engine;
    const real = charterOf(group, electorate.definition, castOf(group, `${seed}/the real county`, options));
    plot.witnessed.fingerprint = fingerprintOf(electionOf({ format: FORMAT, charter: encode(CHARTER, real) }));
    await plot.until('audit');
  },
} satisfies Record<string, Adversary>;
