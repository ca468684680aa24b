// A rehearsal that takes up a join made in the audit's room, and plays the guardians, mixers and intake after it.
import { decode } from '../../src/lib/base/codec';
import { groupBy } from '../../src/lib/base/lists';
import { LogReader } from '../../src/lib/board/reader';
import { positionKey } from '../../src/lib/election/cards';
import { placesIn, pullList } from '../../src/lib/protocol/joined-cards';
import { JOINED } from '../../src/lib/protocol/packet';
import { runSteps } from '../../src/lib/rehearsal/rehearse';

/** `record` ends with the join, and `joined` is its file. Afterwards the stage's shelves hold every paper. */
export async function rehearseOn(stage, store, record, joined) {
  for await (const path of record.list()) {
    if (path.startsWith('blob')) await store.write([{ path, bytes: await record.read(path, Infinity) }]);
  }
  const log = await LogReader.open(record);
  await stage.post(await log.entryAt(log.size - 1));
  stage.joined = placesIn(stage.view.state, decode(JOINED, joined));
  const cards = new Map([...stage.electorate.local.cards].map((card) => [positionKey(card.position), card]));
  const pull = ({ position }) => {
    const card = cards.get(positionKey(position));
    cards.delete(positionKey(position));
    return card;
  };
  const boxes = groupBy(pullList(stage.view.state, stage.joined), ({ into }) => into);
  stage.fillers = new Map([...boxes].map(([box, pulls]) => [box, pulls.map(pull)]));
  await runSteps(stage, 'tally', 'matching');
  for (const [key, card] of cards) stage.shelves.set(key, card);
}
