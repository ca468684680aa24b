import type { Bytes } from '../../base/bytes';
import { sum } from '../../base/lists';
import { encryptBallots, type PlainBallot } from '../../crypto/ballot-prover';
import { shapeOf } from '../../crypto/ballot-shape';
import { CIPHERTEXT, reencrypt } from '../../crypto/elgamal';
import { randomScalars } from '../../crypto/random';
import { parseSerial } from '../../election/serial';
import { ENVELOPE_SECRET, formatSticker } from '../../election/sticker';
import { item } from '../../group/vectors';
import type { Cast } from '../../protocol/roles/kiosk';
import { known } from '../../protocol/state';
import { openSticker, secretHashOf, type OpenedSticker } from '../../protocol/stickers';
import type { View } from '../../protocol/view';
import { softwareCards } from '../software-cards';
import { voterNumber } from '../stage';
import { negativeVote, provedBlank, rerandomised, type Forge } from './forged-ballots';
import { crooked, need, type Adversary, type Plot } from './plot';
import { envelopeOf, intercepted, outsider, rogueBallot, sorting, victimsOf, voting } from './scenes';

export const stickerOf = ({ sticker }: Cast): OpenedSticker => known(openSticker(sticker), 'such sticker');

/** A kiosk that encrypts with these changes, and proves the result with the honest prover. */
const encrypting = (
  { stage: { view } }: Plot,
  change: (ballot: PlainBallot) => Partial<PlainBallot>,
): Partial<View> => ({
  engine: crooked(view.engine, 'encryptBallots', (job) =>
    encryptBallots(view.engine.group, {
      ...job,
      ballots: job.ballots.map((ballot) => ({ ...ballot, ...change(ballot) })),
    }),
  ),
});

async function send({ stage }: Plot, ...casts: Cast[]): Promise<void> {
  await stage.post(casts.map(({ entry }) => entry));
  stage.mail.push(...casts.map(envelopeOf));
}

/** The voter's real card signs whatever `make` returns. It is given the ballot of another voter of the same style. */
const forging =
  (make: (forge: Forge, other: Bytes) => Bytes): Adversary =>
  async (plot) => {
    const { view, cast } = plot.stage;
    const [victim, neighbour] = victimsOf(plot.stage);
    await voting(plot, [victim], async () => {
      const other = await view.blobs.get(
        known(
          view.state.ballots.find(({ voter }) => voter === voterNumber(neighbour)),
          'ballot',
        ).blob,
      );
      const engine = crooked(
        view.engine,
        'encryptBallots',
        ({ setting, styles: [contests], ballots: [{ context }] }) => {
          const forge = { group: view.engine.group, random: cast.kiosks[1].random, setting, contests, context };
          return [make(forge, other.subarray(0, sum(shapeOf(contests).lengths)))];
        },
      );
      await send(plot, await rogueBallot(plot, victim, { engine }));
    });
    await plot.until('audit');
  };

/** Where the options of the first opposed contest start, and how many it has. */
function opposedIn({ contests }: Forge): [start: number, options: number] {
  const contest = contests.findIndex(({ options, voteFor }) => options > voteFor);
  need(contest >= 0, 'an opposed contest on the largest ballot style');
  return [sum(contests.slice(0, contest).map(({ options }) => options)), contests[contest].options];
}

function overvote(forge: Forge): Bytes {
  const { group, random, setting, contests, context } = forge;
  const [start, options] = opposedIn(forge);
  const marks = new Uint8Array(shapeOf(contests).options).fill(1, start, start + options);
  // The honest prover simulates every false branch, so all equations hold, and only the sum's challenges are off.
  const ballots = [{ style: 0, context, serial: random.bytes(10), marks }];
  return encryptBallots(group, { setting, styles: [contests], ballots, entropy: random.fork() })[0];
}

/** A ballot under this voter number, signed with a card that the kiosk made. */
const impersonating =
  (name: (victim: number) => string): Adversary =>
  async (plot) => {
    const { view, electorate, randomFor, post } = plot.stage;
    const [victim] = victimsOf(plot.stage);
    const [voter, card] = [name(victim), softwareCards(view.engine.group, randomFor('forged card'), 1)(0)];
    await plot.until('roll');
    const roll = new Map([[voter, [{ version: 1, style: electorate.remote[victim].style, card: card.key }]]]);
    await post((await rogueBallot(plot, victim, { state: { ...view.state, roll } }, { voter, card })).entry);
    await plot.until('audit');
  };

/** The kiosk prints as usual, and sends nothing. */
export function dropped(plot: Plot): Promise<Cast> {
  const [victim] = victimsOf(plot.stage);
  return voting(plot, [victim], () => rogueBallot(plot, victim));
}

export const KIOSKS = {
  'flip-outcome': (plot) => plot.until('audit'),
  overvote: forging(overvote),
  'negative-vote': forging((forge) => negativeVote(forge, opposedIn(forge)[0])),
  'weak-fiat-shamir': forging((forge) => provedBlank(forge, { weak: true })),
  // The serial number's β has no part in any equation.
  'off-curve-point': forging((forge) => provedBlank(forge, { serial: (honest) => honest.fill(1, CIPHERTEXT - 32) })),
  'replayed-ballot': forging((_, other) => other),
  'rerandomised-ballot': forging(rerandomised),
  'vote-as-serial': forging((forge, other) => {
    const { group, setting, random } = forge;
    const disguised = reencrypt(group, setting.K, randomScalars(group, random, 1), item(other, CIPHERTEXT, 1));
    return provedBlank(forge, { serial: () => disguised });
  }),

  async 'copied-ballot'(plot) {
    const victims = victimsOf(plot.stage);
    const same = {
      seed: plot.stage.randomFor('nonces').bytes(32),
      marks: plot.stage.electorate.remote[victims[0]].marks,
    };
    await voting(plot, victims, async () => {
      for (const voter of victims)
        await send(
          plot,
          await rogueBallot(
            plot,
            voter,
            encrypting(plot, () => same),
          ),
        );
    });
    await plot.until('audit');
  },

  async 'repeated-serial'(plot) {
    const [first, second] = victimsOf(plot.stage);
    await voting(plot, [first, second], async () => {
      const original = await rogueBallot(plot, first);
      const serial = need(parseSerial(original.paper.serial), 'ballots with serial numbers');
      const copy = await rogueBallot(
        plot,
        second,
        encrypting(plot, () => ({ serial })),
      );
      await send(plot, original, { ...copy, paper: { ...copy.paper, serial: original.paper.serial } });
    });
    await plot.until('audit');
  },

  'unlisted-voter': impersonating(() => 'NOBODY'),
  'forged-signature': impersonating(voterNumber),

  async 'stuffed-ballot'(plot) {
    const { style } = plot.stage.electorate.remote[victimsOf(plot.stage)[0]];
    plot.swap('count', plot.stage.cast.pollWorker, ({ completed }) => ({
      completed: completed.map((own) => (own.style === style ? { style, votes: own.votes - 1 } : own)),
    }));
    await intercepted(plot);
    await plot.until('audit');
  },

  async 'dropped-ballot'(plot) {
    const cast = await dropped(plot);
    await plot.stage.post(stickerOf(cast).entry);
    plot.stage.mail.push(envelopeOf(cast));
    await plot.until('audit');
  },

  async 'dropped-ballot-kept'(plot) {
    plot.witnessed.observed = { stickers: [{ code: (await dropped(plot)).sticker }] };
    await plot.until('seal');
  },

  'dropped-ballot-mailed': async (plot) => sorting(plot, [envelopeOf(await dropped(plot))]),

  async 'unsigned-sticker'(plot) {
    const sticker = stickerOf(await dropped(plot));
    const entry = await plot.stage.deskOf(outsider(plot.stage)).sign('sticker', sticker.decoded.body);
    plot.witnessed.observed = { stickers: [{ code: formatSticker({ ...sticker, entry }) }] };
  },

  async clash(plot) {
    const victims = victimsOf(plot.stage);
    const { sticker } = await voting(plot, victims, async () => {
      const blank = encrypting(plot, ({ marks }) => ({ marks: new Uint8Array(marks.length) }));
      const casts = [await rogueBallot(plot, victims[0]), await rogueBallot(plot, victims[1], blank)];
      await plot.stage.post(casts.map(({ entry }) => entry));
      return casts[0];
    });
    plot.witnessed.observed = { stickers: victims.map((voter) => ({ code: sticker, voter: voterNumber(voter) })) };
  },

  async 'second-sticker'(plot) {
    const cast = await intercepted(plot);
    const desk = plot.stage.deskOf(plot.stage.cast.kiosks[1]);
    const [{ election, decoded }, secret] = [stickerOf(cast), desk.random.bytes(ENVELOPE_SECRET)];
    const entry = await desk.sign('sticker', {
      ...decoded.body,
      secretHash: secretHashOf(desk.view.engine.group, election, secret),
    });
    await sorting(plot, [cast, { ...cast, sticker: formatSticker({ election, secret, entry }) }].map(envelopeOf));
  },
} satisfies Record<string, Adversary>;
