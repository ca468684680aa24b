// Voters, the post, clerks and poll workers.
import { groupBy } from '../../base/lists';
import { ENVELOPE_SECRET, formatSticker } from '../../election/sticker';
import { ENVELOPES, load } from '../../protocol/blobs';
import { known } from '../../protocol/state';
import { voterNumber } from '../stage';
import { oneRound } from './audit';
import { dropped, stickerOf } from './kiosks';
import { need, type Adversary, type Plot } from './plot';
import { envelopeOf, intercepted, rogueBallot, sorting, victimsOf, voting } from './scenes';

/** Of the ballot that was logged last. */
const lastEntry = ({ stage }: Plot): number => known(stage.view.state.ballots.at(-1), 'ballot').entry;

export const PAPER = {
  async 'double-vote'(plot) {
    const { stage } = plot;
    const second = await voting(plot, [], async () => {
      const cast = await rogueBallot(plot, 0);
      await stage.post(cast.entry);
      return cast;
    });
    await sorting(plot, [...stage.mail.splice(0, 1), envelopeOf(second)]);
  },

  async 'cloned-sticker'(plot) {
    const cast = await intercepted(plot);
    await sorting(plot, [cast, cast].map(envelopeOf));
  },

  async 'forged-sticker'(plot) {
    const cast = await intercepted(plot);
    const uploaded = stickerOf(cast);
    await plot.stage.post(uploaded.entry);
    // The board has all of it but the secret.
    const sticker = formatSticker({ ...uploaded, secret: plot.stage.randomFor('guess').bytes(ENVELOPE_SECRET) });
    await sorting(plot, [envelopeOf({ ...cast, sticker })], () => ({ stack: 'accepted', entry: lastEntry(plot) }));
  },

  async 'ignored-spoil'(plot) {
    await intercepted(plot);
    plot.witnessed.observed = { wrongPapers: [voterNumber(victimsOf(plot.stage)[0])] };
    await plot.until('seal');
  },

  'false-rejection': async (plot) =>
    sorting(plot, [envelopeOf(await intercepted(plot))], () => ({ stack: 'rejected', reason: 'bad-signature' })),

  'false-duplicate': async (plot) =>
    sorting(plot, [envelopeOf(await intercepted(plot))], () => ({ stack: 'eligibility-problem' })),

  async 'invented-envelope'(plot) {
    await intercepted(plot);
    plot.swap('envelopes', plot.stage.cast.official, async (body) => {
      const accepted = await load(plot.stage.view.blobs, ENVELOPES, body.blob);
      return { ...body, blob: await plot.county.put(ENVELOPES, [...accepted, lastEntry(plot)]) };
    });
    await sorting(plot, []);
  },

  async 'extra-paper'(plot) {
    await plot.until('envelopes');
    plot.stage.opened.push(need(plot.stage.opened.at(0), 'some mail to arrive'));
    await plot.until('audit');
  },

  async 'short-box-count'(plot) {
    const { paper } = await dropped(plot);
    await plot.until('matching');
    const { styles } = plot.stage.electorate.definition;
    const box = [...groupBy([...plot.stage.opened, paper], ({ style }) => style)];
    plot.witnessed.observed = {
      ballotBox: box.map(([style, { length }]) => ({ style: styles[style].id, papers: length })),
    };
  },

  async 'misread-serials'(plot) {
    await plot.until('matching');
    const { shelves } = plot.stage;
    const remote = [...shelves].filter(([key]) => key.includes('/MERGE remote'));
    remote.forEach(([key], i) => shelves.set(key, remote[(i + 1) % remote.length][1]));
    await oneRound(plot, {
      after: (_, ledger) =>
        void need(ledger.serialErrors.length > 0, 'a remote paper in the sample. Use more remote voters'),
    });
  },
} satisfies Record<string, Adversary>;
