// Guardians and mixers.
import { concat, equal, type Bytes } from '../../base/bytes';
import { decode } from '../../base/codec';
import { makeShare } from '../../crypto/decryption-share';
import { CIPHERTEXT } from '../../crypto/elgamal';
import { deal } from '../../crypto/key-ceremony';
import { randomScalars } from '../../crypto/random';
import type { ShuffleStatement } from '../../crypto/shuffle-proof';
import { shuffle } from '../../crypto/shuffle-prover';
import { G } from '../../group/constants';
import { POINT, type Group } from '../../group/group';
import { item } from '../../group/vectors';
import { SHUFFLE } from '../../protocol/blobs';
import { partsOf, sampleTarget } from '../../protocol/decryption';
import type { Body } from '../../protocol/entries';
import { mixStatement } from '../../protocol/mixing';
import { SAMPLE_SHARE } from '../../protocol/packet';
import type { Desk } from '../../protocol/roles/desk';
import { checkShares, dealShares, decryptForAudit, decryptForBoard } from '../../protocol/roles/guardian';
import { mixAll } from '../../protocol/roles/mixer';
import { ceremonyOf, isKeyReady, known } from '../../protocol/state';
import { oneRound } from './audit';
import { doublingShuffle } from './forged-shuffle';
import { crooked, Halt, need, patched, type Adversary, type Plot } from './plot';
import { largestMixed, withVotesAdded } from './scenes';

/** The first guardian deals last, having seen the sum of the others' keys. */
async function dealLast(plot: Plot, make: (group: Group, others: Bytes) => Body<'dealing'>): Promise<void> {
  const { cast, view, deskOf, post } = plot.stage;
  const [rogue, ...honest] = cast.guardians;
  need(honest.length > 0, 'two guardians or more');
  for (const guardian of honest) await post(await dealShares(deskOf(guardian), guardian.key));
  const keys = [...view.state.dealings.values()].map(({ commitments }) => item(commitments, POINT, 0));
  await post(
    await deskOf(rogue).sign('dealing', make(view.engine.group, view.engine.group.sumColumns(concat(keys), 1))),
  );
}

/** The first guardian, adding K to the first partial decryption of each chosen part, and proving as if it had not. */
function shifting(plot: Plot, isChosen: (context: Bytes) => boolean = () => true): Desk {
  const { engine } = plot.stage.view;
  const { group } = engine;
  const cheating = crooked(engine, 'makeShare', (job) => {
    const scale: Group['scale'] = (points, secret) => {
      const M = group.scale(points, secret);
      if (points === job.alphas && isChosen(job.context)) M.set(group.add(item(M, POINT, 0), job.setting.K));
      return M;
    };
    return makeShare(patched(group, { scale }), job);
  });
  return plot.desk(plot.stage.cast.guardians[0], { engine: cheating });
}

/** The first guardian is called on again only if there is no quorum without it. */
function passOver({ stage }: Plot): void {
  const [rogue, ...honest] = stage.cast.guardians;
  stage.present = [...honest, rogue].slice(0, stage.cast.quorum);
}

const falseAuditShare =
  (inSum: boolean): Adversary =>
  (plot) => {
    const { stage } = plot;
    stage.present = stage.cast.guardians.slice(0, stage.cast.quorum);
    return oneRound(plot, {
      async before(ledger) {
        const target = sampleTarget(stage.view.state, 0);
        need(
          (inSum ? target.sums : target.rows).length > 0,
          `a remote ballot ${inSum ? 'without' : 'with'} a paper in the sample. Use more remote voters`,
        );
        const { context } = known(partsOf(stage.view.state, stage.view, target).at(inSum ? -1 : 0), 'such part');
        const desk = shifting(plot, (own) => equal(own, context));
        const share = decode(
          SAMPLE_SHARE,
          await decryptForAudit(desk, stage.cast.guardians[0].key, known(ledger.audit.dice, 'seed')),
        );
        return (round) => void (round.shares[0] = share);
      },
    });
  };

/** The first mixer posts what `make` gives for the largest style. */
const mixing =
  (make: (desk: Desk, statement: ShuffleStatement) => ReturnType<typeof shuffle>, rows = 1): Adversary =>
  async (plot) => {
    const { view, cast, deskOf, post } = plot.stage;
    await plot.until('tally');
    const [style, desk] = [largestMixed(view, rows), deskOf(cast.mixers[0])];
    const proof = await make(desk, mixStatement(view.state, style, 0));
    await post(await desk.sign('mix', { style, blob: await desk.put(SHUFFLE, proof) }));
  };

/** The honest prover, run on rows that `change` has altered after they were permuted. */
const altering = (change: (rows: Bytes, width: number, desk: Desk) => Bytes, least?: number): Adversary =>
  mixing((desk, statement) => {
    const { view, outbox, random } = desk;
    const engine = crooked(view.engine, 'shuffleChunk', (job) =>
      view.engine.run('shuffleChunk', {
        ...job,
        rows: job.span.first === 0 ? change(job.rows, job.width, desk) : job.rows,
      }),
    );
    return shuffle(statement, { engine, blobs: view.blobs, outbox, random });
  }, least);

export const TRUSTEES = {
  'rogue-key': (plot) =>
    dealLast(plot, (group, others) => {
      const [{ random, key }] = plot.stage.cast.guardians;
      const dealing = deal(group, ceremonyOf(plot.stage.view.state), 0, key.secret, random);
      dealing.commitments.set(group.sub(item(dealing.commitments, POINT, 0), others));
      return dealing;
    }),

  'biased-key': (plot) =>
    dealLast(plot, (group, others) => {
      const [{ random }] = plot.stage.cast.guardians;
      for (;;) {
        const secret = randomScalars(group, random, 1);
        if (group.mulBase(G, secret, others)[0] === 0)
          return deal(group, ceremonyOf(plot.stage.view.state), 0, secret, random);
      }
    }),

  async 'bad-dealing'(plot) {
    const { cast, view, deskOf, post } = plot.stage;
    const [rogue, ...honest] = cast.guardians;
    await plot.instead('ceremony', async () => {
      const ceremony = ceremonyOf(view.state);
      const exchangeKeys = ceremony.exchangeKeys.map((key, guardian) => (guardian === 1 ? G : key));
      await dealLast(plot, (group) => deal(group, { ...ceremony, exchangeKeys }, 0, rogue.key.secret, rogue.random));
      for (const guardian of [honest[0], ...honest]) await post(await checkShares(deskOf(guardian), guardian.key));
      if (!isKeyReady(view.state)) throw new Halt('A guardian has been put out, and too few are left for a quorum.');
      return 'One guardian proved that it was dealt a bad share. The rest made the key without its dealer.';
    });
    passOver(plot);
    await plot.until('audit');
  },

  async 'false-share'(plot) {
    const { stage } = plot;
    const { post, view, cast } = stage;
    passOver(plot);
    stage.post = async (...entries) => {
      await post(...entries);
      if (!view.state.tally) return;
      stage.post = post;
      await post(await decryptForBoard(shifting(plot), cast.guardians[0].key));
    };
    await plot.until('audit');
  },

  async 'false-serial-share'(plot) {
    const { view, cast, post } = plot.stage;
    // Under VAULT, those who come for the tally decrypt the serial numbers too.
    passOver(plot);
    await plot.until('mix');
    largestMixed(view, 1);
    const shares = await decryptForBoard(shifting(plot), cast.guardians[0].key);
    need(shares.length > 0, 'more guardians than the quorum, under VAULT');
    await post(shares);
    await plot.until('audit');
  },

  'false-sample-share': falseAuditShare(false),
  'false-sum-share': falseAuditShare(true),

  'swapped-rows': altering((rows, width) => {
    const [copy, size] = [rows.slice(), width * CIPHERTEXT];
    copy.set(rows.subarray(size + CIPHERTEXT, 2 * size), CIPHERTEXT);
    copy.set(rows.subarray(CIPHERTEXT, size), size + CIPHERTEXT);
    return copy;
  }, 2),
  'altered-row': altering((rows, _, { view }) => withVotesAdded(view, rows, 1, 1)),
  'trapdoor-generators': mixing(doublingShuffle),

  async 'mixing-twice'(plot) {
    const { cast, deskOf, post } = plot.stage;
    await plot.until('tally');
    await post(await mixAll(deskOf(cast.mixers[0])));
    await altering((rows) => rows)(plot);
  },
} satisfies Record<string, Adversary>;
