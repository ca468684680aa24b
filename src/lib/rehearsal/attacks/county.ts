import { concat, equal, type Bytes } from '../../base/bytes';
import { encode } from '../../base/codec';
import { sum } from '../../base/lists';
import { CIPHERTEXT } from '../../crypto/elgamal';
import { distinctNames } from '../../election/totals';
import { POINT } from '../../group/group';
import { item, items } from '../../group/vectors';
import { load, ROLL, TALLY, VOTERS_IN_ROLL_ENTRY } from '../../protocol/blobs';
import { CHARTER } from '../../protocol/charter';
import { FORMAT, signEntry, type Body } from '../../protocol/entries';
import { electionOf } from '../../protocol/evidence';
import { hashes } from '../../protocol/fields';
import { seal } from '../../protocol/roles/official';
import { known } from '../../protocol/state';
import { join } from '../join-step';
import { softwareCards } from '../software-cards';
import { crooked, Halt, need, type Adversary, type Plot } from './plot';
import { largestMixed, rogueBallot, victimsOf, voting, withVotesAdded } from './scenes';

/** The county posts this in place of the encrypted total. */
const totalling =
  (change: (total: Bytes, plot: Plot) => Promise<Bytes>): Adversary =>
  (plot) => {
    const { cast, view } = plot.stage;
    plot.swap('encrypted-tally', cast.official, async ({ blob }) => ({
      blob: await plot.county.outbox.put(await change(await view.blobs.get(blob), plot)),
    }));
    return plot.until('audit');
  };

export const COUNTY = {
  async 'weak-quorum'(plot) {
    const { view, cast } = plot.stage;
    need(cast.guardians.length > 1, 'two guardians or more');
    const charter = encode(CHARTER, { ...view.state.charter, quorum: 1 });
    plot.election = electionOf({ format: FORMAT, charter });
    const body = { format: FORMAT, blob: await plot.county.outbox.put(charter) };
    await plot.rewrite([await signEntry(cast.official.signer, plot.election, 'election', body)]);
    throw new Halt('No honest guardian takes part in this election.');
  },

  'repeated-voter'(plot) {
    const { view, cast, randomFor } = plot.stage;
    plot.swap('roll', cast.official, async ({ version, blob }) => {
      const lines = await load(view.blobs, ROLL, blob);
      const again = { ...lines[0], card: softwareCards(view.engine.group, randomFor('forged card'), 1)(0).key };
      return { version, blob: await plot.county.put(ROLL, [again, ...lines].slice(0, VOTERS_IN_ROLL_ENTRY)) };
    });
    return plot.until('audit');
  },

  async 'false-seal'(plot) {
    const { view, cast, post } = plot.stage;
    await plot.until('voting');
    const ballots = view.state.ballots.map((ballot, i) => (i === 0 ? { ...ballot, digests: null } : ballot));
    await post(await seal(plot.desk(cast.official, { state: { ...view.state, ballots } })));
  },

  async 'altered-seal'(plot) {
    const { view, cast, post } = plot.stage;
    await plot.until('voting');
    const blobs: typeof view.blobs = {
      async get(name) {
        const bytes = await view.blobs.get(name);
        return equal(name, view.state.ballots[0].blob) ? withVotesAdded(view, bytes, 1, 1) : bytes;
      },
    };
    await post(await seal(plot.desk(cast.official, { blobs })));
  },

  async 'stuffed-local-ballot'(plot) {
    const { stage } = plot;
    await plot.until('seal');
    let isDone = false;
    const engine = crooked(stage.view.engine, 'encryptBallots', (job) => {
      const [first, ...rest] = job.ballots;
      const marks = isDone ? first.marks : first.marks.slice().fill(200, 0, 1);
      isDone = true;
      return stage.view.engine.run('encryptBallots', { ...job, ballots: [{ ...first, marks }, ...rest] });
    });
    await join({ ...stage, deskOf: (player) => plot.desk(player, { engine }) });
    need(isDone, 'local ballots to join the remote ones');
  },

  'padded-tally': totalling(async (total, { stage }) => withVotesAdded(stage.view, total, 0, 100)),

  'ballot-as-tally': totalling(async (total, { stage: { view } }) => {
    const { ballots, layouts, charter } = view.state;
    need(ballots.length > 1, 'two voters or more');
    const [ballot, alone] = [await view.blobs.get(ballots[0].blob), new Uint8Array(total.length)];
    for (const { contest, start, options } of layouts[ballots[0].style ?? 0].slots) {
      const before = sum(charter.definition.contests.slice(0, contest).map((own) => own.options.length));
      alone.set(items(ballot, CIPHERTEXT, 1 + start, options), before * CIPHERTEXT);
    }
    return alone;
  }),

  'false-tally'(plot) {
    plot.swap('tally', plot.stage.cast.official, async (body) => {
      const figures = await load(plot.stage.view.blobs, TALLY, body.blob);
      const votes = need(
        figures.find((own) => own.length > 1 && sum(own) > 0),
        'a vote in a contest with two options',
      );
      const leader = votes.indexOf(Math.max(...votes));
      votes[leader]--;
      votes[(leader + 1) % votes.length]++;
      return { ...body, blob: await plot.county.put(TALLY, figures) };
    });
    return plot.until('audit');
  },

  async 'false-serials'(plot) {
    const { view, cast } = plot.stage;
    await plot.until('mix');
    const style = largestMixed(view, 2);
    const change = async (body: Body<'serials'>): Promise<typeof body> => {
      if (body.style !== style) {
        plot.swap('serials', cast.official, change);
        return body;
      }
      const [first, ...rest] = await load(view.blobs, hashes, body.blob);
      const points = await view.blobs.get(first);
      const swapped = concat([item(points, POINT, 1), item(points, POINT, 0), items(points, POINT, 2)]);
      return { ...body, blob: await plot.county.put(hashes, [await plot.county.outbox.put(swapped), ...rest]) };
    };
    plot.swap('serials', cast.official, change);
    await plot.until('audit');
  },

  async 'double-admission'(plot) {
    const { view, post } = plot.stage;
    const late = await voting(plot, [], () => rogueBallot(plot, victimsOf(plot.stage)[0], {}, { attempt: 1 }));
    await plot.until('mail');
    await post(late.entry);
    await post(await plot.county.sign('admission', { ballot: view.state.size - 1, reason: 'Posted in time.' }));
  },

  async 'false-results'(plot) {
    await plot.until('audit');
    const { audit, charter } = plot.stage.view.state;
    const { contests } = charter.definition;
    const { localCounts } = known(audit, 'audit').freeze;
    const totals = distinctNames(contests).flatMap((contest, i) =>
      distinctNames(contests[i].options).map((option, j) => ({ contest, option, votes: localCounts[i][j] })),
    );
    plot.witnessed.observed = { totals };
  },
} satisfies Record<string, Adversary>;
