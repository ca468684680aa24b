import { toHex, type Bytes } from '../base/bytes';
import { InputError } from '../base/errors';
import { CHECKPOINT_PATH, MAX_CHECKPOINT_BYTES } from '../board/checkpoint';
import { randomPermutation, systemRandom, type Random } from '../crypto/random';
import type { Card } from '../election/cards';
import type { PaperBallot } from '../election/paper';
import type { AuditSummary } from '../protocol/audit-summary';
import { blobsTo } from '../protocol/blobs';
import { MOST_BALLOTS } from '../protocol/fields';
import { foundElection } from '../protocol/founding';
import type { Places } from '../protocol/joined-cards';
import { localFigures, withoutJoined, type LocalBallots } from '../protocol/local-ballots';
import type { PacketFile } from '../protocol/packet';
import { Desk } from '../protocol/roles/desk';
import type { Envelope } from '../protocol/roles/envelope-sorting';
import type { VoterCard } from '../protocol/roles/kiosk';
import { Sequencer } from '../protocol/sequencer';
import type { View } from '../protocol/view';
import { ATTACKS } from './attack-list';
import { castOf, charterOf, randomFor, type Cast, type Player } from './cast';
import { electorateOf, type Electorate, type Vote } from './electorate';
import { flipOutcome } from './flip-outcome';
import { softwareCards } from './software-cards';
import type { RehearsalContext, RehearsalEvent, RehearsalOptions } from './types';
import { witnessLinks } from './witnesses';

export type Mail = Envelope & { papers: PaperBallot[] };

/** The world that a rehearsal's steps act on: the board, the cast, and the paper on its way. */
export interface Stage {
  readonly options: RehearsalOptions;
  readonly seed: string;
  readonly cast: Cast;
  readonly electorate: Electorate;
  /** Where the county's cards lay that are now on the board. */
  joined: Places;
  /** Those that were pulled from their batches, by the box that they are in. */
  fillers: Map<string, Card[]>;
  /** What the kiosks encrypt, which under attack is not what they print. */
  readonly encrypted: Vote[];
  readonly cardOf: (voter: number) => VoterCard;
  /** The public state. All roles share one replay of it, where a live election has one on each device. */
  readonly view: View;

  mail: Mail[];
  /** From accepted envelopes. */
  opened: PaperBallot[];
  /** Under Batch-MERGE: the same papers, by the box that each one's envelope named. */
  boxed?: Map<string, PaperBallot[]>;
  /** Every paper in the county's store, by `positionKey`. */
  readonly shelves: Map<string, PaperBallot | Card>;
  readonly packet: PacketFile[];
  audit: AuditSummary | null;
  /** The guardians who decrypt, where that is not left to chance. */
  present?: Cast['guardians'];

  deskOf(player: Player): Desk;
  post(...entries: (Bytes | Bytes[])[]): Promise<void>;
  randomFor(purpose: string): Random;
  tell(event: RehearsalEvent): void;
}

const MOST_LOCAL = 1_000_000;

export function checkOptions({ voters, local = 0, drop = 0 }: RehearsalOptions): void {
  if (!Number.isInteger(voters) || voters < 1 || voters > MOST_BALLOTS) {
    throw new InputError(`The number of voters must be a whole number from 1 to ${MOST_BALLOTS}.`);
  }
  if (!Number.isInteger(local) || local < 0 || local > MOST_LOCAL) {
    throw new InputError(`The number of local ballots must be a whole number from 0 to ${MOST_LOCAL}.`);
  }
  if (!(drop >= 0 && drop <= 1)) throw new InputError('The share of mail lost must be from 0 to 1.');
}

/** Founds the election. Everything that can refuse the options does so before anything is written. */
export async function setStage(
  options: RehearsalOptions,
  { engine, store, onEvent }: RehearsalContext,
  /** One county's share of a state's voters. */
  given?: Pick<Stage, 'electorate' | 'encrypted'>,
): Promise<Stage> {
  checkOptions(options);
  const { group } = engine;
  const seed = options.seed || toHex(systemRandom.bytes(8));
  const tell = (event: RehearsalEvent): void => onEvent?.(event);
  const cast = castOf(group, seed, options);
  const electorate = given?.electorate ?? electorateOf(options, randomFor(group, seed, 'votes'));
  const local = localFigures(electorate.definition.contests, electorate.local);
  if (typeof local === 'string') throw new InputError(`The local ballots cannot be audited: ${local}.`);
  const attack = options.attack && ATTACKS[options.attack].flips && flipOutcome(electorate, local.localCounts);
  if (await store.read(CHECKPOINT_PATH, MAX_CHECKPOINT_BYTES)) {
    throw new InputError(`${store.name} already holds a record. Choose another folder, or move that one away.`);
  }

  const outbox = blobsTo(store);
  const charter = charterOf(group, electorate.definition, cast);
  const first = await foundElection(group, cast.official.signer, charter, outbox);
  const witnesses = witnessLinks(cast, charter);
  const sequencer = await Sequencer.found(store, cast.board.signer, first, { engine, witnesses });
  if (attack) tell({ type: 'attack', contest: attack.contest, summary: attack.summary });
  return {
    ...{ options, seed, cast, electorate, joined: [], fillers: new Map(), view: sequencer.view, tell },
    encrypted: attack?.votes ?? given?.encrypted ?? electorate.remote,
    cardOf: softwareCards(group, randomFor(group, seed, 'cards'), electorate.remote.length),
    ...{ mail: [], opened: [], shelves: new Map(), packet: [], audit: null },
    deskOf: ({ signer, random }) => new Desk(sequencer.view, signer, outbox, random),
    post: (...entries) => sequencer.submit(entries.flat()),
    randomFor: (purpose) => randomFor(group, seed, purpose),
  };
}

/** The county's ballots that are not on the board. */
export const localOf = ({ electorate, joined }: Stage): LocalBallots => withoutJoined(electorate.local, joined);

/** A quorum and no more, as when a guardian cannot come. */
export const guardiansPresent = (stage: Stage): Cast['guardians'] =>
  stage.present ??
  [...randomPermutation(stage.randomFor('attendance'), stage.cast.guardians.length)]
    .slice(0, stage.cast.quorum)
    .map((guardian) => stage.cast.guardians[guardian]);

export const voterNumber = (voter: number): string => `V${String(voter + 1).padStart(6, '0')}`;
