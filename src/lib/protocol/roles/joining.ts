// Step 2 of Sub-MERGE, and step 1 of VAULT-MERGE: the county encrypts its own cards, and posts them.
import { concat, type Bytes } from '../../base/bytes';
import { encode } from '../../base/codec';
import { InputError } from '../../base/errors';
import { groupBy, range } from '../../base/lists';
import type { OnProgress } from '../../base/progress';
import { NO_SERIAL } from '../../crypto/ballot-prover';
import { inParallel } from '../../crypto/engine';
import { positionKey, type Card } from '../../election/cards';
import { withoutOvervotes } from '../../election/marks';
import { JOIN, runsIn, type Run } from '../blobs';
import { cardsIn } from '../cards';
import type { JoinPlan } from '../fillers';
import { chunksOf, localContext, vaultSeed } from '../joined-cards';
import { packCards } from '../packed-cards';
import { JOINED, JOINED_PATH, SALT, type PacketFile } from '../packet';
import { awaitsJoin, joinProblem } from '../pools';
import { known, settingOf } from '../state';
import type { Desk } from './desk';

/** The file that says where each card lay, and nothing of its marks. */
function placesFile(desk: Desk, cardAt: (card: number) => Card, cards: number): PacketFile {
  const [batches, seen] = [new Set<string>(), new Set<string>()];
  const bare = range(cards).map((card): Card => {
    const { position } = cardAt(card);
    batches.add(position.batch);
    seen.add(positionKey(position));
    return { position, style: 0, marks: new Uint8Array(0) };
  });
  if (seen.size < cards) throw new InputError('The local ballots cannot be joined: a card is used twice.');
  const manifest = [...batches].map((batch) => ({ batch, cards: 0 }));
  const places = packCards({ contests: [], localStyles: [{ contests: [], cards }], manifest }, bare);
  return { path: JOINED_PATH, bytes: encode(JOINED, { salt: desk.random.bytes(SALT), batches: [...batches], places }) };
}

/**
 * `secret` is one that the county keeps until its audit is over, and with which it opens the vault's drawn cards. The
 * file goes in the observer's packet, and the freeze needs it.
 */
export async function joinLocal(
  desk: Desk,
  plan: JoinPlan,
  secret: Bytes,
  onProgress?: OnProgress,
): Promise<{ entry: Bytes; file: PacketFile }> {
  const { state, engine } = desk.view;
  if (!awaitsJoin(state)) throw new InputError('No remote ballots are waiting for local ones to join them.');
  const order: number[][] = [];
  const runsOf = (cards: readonly number[]): Run[] =>
    [...groupBy(cards, (card) => known(plan.cards.at(card), 'such card').style)].map(([style, own]) => {
      order.push(own);
      return { contests: [...plan.styles[style]], cards: own.length, chunks: [] };
    });
  const pools = plan.pools.map(({ ballots, fillers }) => ({ ballots, fillers: runsOf(fillers) }));
  const vault = runsOf(plan.vault);
  const numbers = order.flat();
  const cardAt = (card: number): Card => known(plan.cards.at(numbers[card]), 'such card');
  const file = placesFile(desk, cardAt, numbers.length);
  const join = { pools, vault, whole: plan.whole, places: engine.group.sha256([file.bytes]) };
  const problem = joinProblem(state, join);
  if (problem) throw new InputError(`The local ballots cannot be joined: ${problem}.`);

  const runs = runsIn(join);
  const chunks = chunksOf(state, runs);
  const entropy = chunks.map(() => desk.random.fork());
  const fillers = numbers.length - cardsIn(vault);
  let done = 0;
  await inParallel(engine, chunks.length, async (i) => {
    const { layout, run, part, first, count } = chunks[i];
    const ballots = range(count).map((offset) => {
      const card = first + offset;
      return {
        ...{ style: 0, serial: NO_SERIAL, context: localContext(join.places, card) },
        marks: withoutOvervotes(cardAt(card).marks, layout),
        // A filler is never opened, so nobody keeps its nonces.
        seed: card < fillers ? undefined : vaultSeed(engine.group, secret, join.places, card),
      };
    });
    const job = { setting: settingOf(state), styles: [layout.slots], ballots, entropy: entropy[i] };
    runs[run].chunks[part] = await desk.outbox.put(concat(await engine.run('encryptBallots', job)));
    onProgress?.((done += count), numbers.length);
  });
  return { entry: await desk.sign('join', { blob: await desk.put(JOIN, join) }), file };
}
