// The paper's "Voting process", step 3.
import { concat, equal, type Bytes } from '../../base/bytes';
import { InputError } from '../../base/errors';
import { runsOf } from '../../base/lists';
import { NO_SERIAL } from '../../crypto/ballot-prover';
import { cardMessage } from '../../crypto/ballot-shape';
import { normalizeCardSignature, verifyCardSignature, type CardKey } from '../../crypto/card-signature';
import { inParallel } from '../../crypto/engine';
import { markedIn, type Marks } from '../../election/marks';
import type { PaperBallot } from '../../election/paper';
import { formatSerial, SERIAL } from '../../election/serial';
import { ENVELOPE_SECRET, formatSticker } from '../../election/sticker';
import { printsSerial } from '../../election/variants';
import { ballotContext, withStyles } from '../ballot-statement';
import { actorOf, enrolmentOf, isRevoked, settingOf, type State } from '../state';
import { secretHashOf } from '../stickers';
import type { Desk } from './desk';

/** A voter's smart card, once it has its PIN. */
export interface VoterCard {
  key: CardKey;
  /** A software card, which only a rehearsal accepts. */
  simulated: boolean;
  sign(message: Bytes): Promise<Bytes>;
}

export interface Session {
  voter: string;
  card: VoterCard;
  /** How many times this voter has started again at this kiosk. */
  attempt: number;
  marks: Marks;
}

export interface Cast {
  entry: Bytes;
  paper: PaperBallot;
  /** The text of the sticker's QR code. */
  sticker: string;
}

/** The voter's ballot style. No message says anything of the marks. */
function styleFor(state: State, { voter, card, marks }: Session): number {
  const line = enrolmentOf(state, voter);
  if (!line) throw new InputError(`Voter "${voter}" is not on this election's roll.`);
  if (!equal(line.card.key, card.key.key))
    throw new InputError(`This is not the card on the roll for voter "${voter}".`);
  if (card.simulated && state.charter.mode === 'live')
    throw new InputError('A simulated card cannot vote in a live election.');
  const layout = state.layouts[line.style];
  const valid =
    marks.length === layout.options &&
    marks.every((mark) => mark <= 1) &&
    layout.slots.every((slot) => markedIn(marks, slot).length <= slot.voteFor);
  if (!valid) throw new InputError("The choices do not fit this voter's ballot.");
  return line.style;
}

/** The same for any number of workers, so that a seed gives the same record on every machine. */
const BALLOTS_IN_JOB = 25;

/** A kiosk casts one ballot at a time; a rehearsal gains by casting many. */
export async function castBallots(desk: Desk, sessions: readonly Session[]): Promise<Cast[]> {
  const { state, engine } = desk.view;
  const { election, rollVersion } = state;
  if (state.phase !== 'open') throw new InputError('Voting is not open.');
  const kiosk = actorOf(state, desk.signer.publicKey);
  if (kiosk && isRevoked(state, kiosk)) throw new InputError('The county has revoked this voting centre.');
  const ballots = sessions.map((session) => {
    const { voter, attempt } = session;
    const style = styleFor(state, session);
    const context = ballotContext(desk.signer.publicKey, style, { voter, attempt, rollVersion });
    const drawn = desk.random.bytes(SERIAL + ENVELOPE_SECRET);
    const serial = printsSerial(state.charter.definition, style) ? drawn.slice(0, SERIAL) : null;
    return { ...session, style, context, serial, secret: drawn.slice(SERIAL) };
  });

  const finish = async (ballot: (typeof ballots)[number], body: Bytes): Promise<Cast> => {
    const { voter, attempt, card, style, marks, secret } = ballot;
    const message = cardMessage(election, ballot.context, engine.group.sha256([body]));
    const signature = normalizeCardSignature(card.key, await card.sign(message));
    // Found now, a faulty card costs the voter a retry. Found on the board, it would cost the vote.
    if (!(await verifyCardSignature(card.key, message, signature))) {
      throw new InputError(
        'The card did not sign correctly, so nothing was cast. Put it in again, or ask a poll worker.',
      );
    }
    const blob = await desk.outbox.put(concat([body, signature]));
    const secretHash = secretHashOf(engine.group, election, secret);
    const [entry, sticker] = await Promise.all([
      desk.sign('ballot', { voter, attempt, rollVersion, blob }),
      desk.sign('sticker', { voter, attempt, ballot: blob, secretHash }),
    ]);
    const paper = { serial: ballot.serial ? formatSerial(ballot.serial) : '', style, marks };
    return { entry, paper, sticker: formatSticker({ election, secret, entry: sticker }) };
  };

  const runs = runsOf(ballots, BALLOTS_IN_JOB);
  const entropy = runs.map(() => desk.random.fork());
  const cast = await inParallel(engine, runs.length, async (i) => {
    const plain = runs[i].map(({ style, context, serial, marks }) => ({
      style,
      context,
      serial: serial ?? NO_SERIAL,
      marks,
    }));
    const job = { setting: settingOf(state), ...withStyles(state, plain), entropy: entropy[i] };
    const bodies = await engine.run('encryptBallots', job);
    return Promise.all(runs[i].map((ballot, j) => finish(ballot, bodies[j])));
  });
  return cast.flat();
}
