// The county hides its remote ballots among its own.
import { decode } from '../base/codec';
import { groupBy } from '../base/lists';
import { counted } from '../base/words';
import { positionKey, type Card, type Position } from '../election/cards';
import { planBatchJoin, type Batching } from '../protocol/batch-join';
import { planJoin } from '../protocol/fillers';
import { placesIn, pullList } from '../protocol/joined-cards';
import { JOINED } from '../protocol/packet';
import { awaitsJoin, poolsOf, usesBatches } from '../protocol/pools';
import { joinLocal } from '../protocol/roles/joining';
import { known } from '../protocol/state';
import { localBatchesOf } from './batch-totals';
import type { Stage } from './stage';

/** Its summary, with a space after it; nothing where no ballots need hiding. */
export async function join(stage: Stage, batching?: Batching): Promise<string> {
  const { state } = stage.view;
  if (!awaitsJoin(state)) return '';
  const { official } = stage.cast;
  const plan = usesBatches(state)
    ? planBatchJoin(state, localBatchesOf(stage.electorate), batching)
    : planJoin(state, stage.electorate.local);
  const { entry, file } = await joinLocal(stage.deskOf(official), plan, official.seed, (done, total) =>
    stage.tell({ type: 'progress', step: 'tally', done, total: 2 * total }),
  );
  await stage.post(entry);
  stage.packet.push(file);

  const places = placesIn(state, decode(JOINED, file.bytes));
  const cards = new Map([...stage.electorate.local.cards].map((card) => [positionKey(card.position), card]));
  const boxes = [...groupBy(pullList(state, places), ({ into }) => into)];
  const cardAt = ({ position }: { position: Position }): Card => known(cards.get(positionKey(position)), 'such card');
  stage.fillers = new Map(boxes.map(([box, pulled]) => [box, pulled.map(cardAt)]));
  stage.joined = places;
  const { length } = poolsOf(state);
  const pools = length > 0 ? `, in ${counted(length, 'pool')}` : '';
  return `${counted(places.length, 'local ballot')} joined the remote ones${pools}, encrypted and proved valid. `;
}
