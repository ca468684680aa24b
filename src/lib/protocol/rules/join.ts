// Without a proof, one of the county's ciphertexts could hold thousands of votes, and hardly ever be drawn.
import { inParallel } from '../../crypto/engine';
import { JOIN, load, runsIn, type Join } from '../blobs';
import { demand, demandNone, type Place } from '../findings';
import { chunksOf, localContext, namesItsChunks, readChunk } from '../joined-cards';
import { awaitsJoin, describePools, joinProblem } from '../pools';
import { settingOf, type State } from '../state';
import type { Tools } from '../view';
import { allow, allowUnlessHeld, singly, type Rule } from './rule';

async function examineCards(state: State, entry: Place, join: Join, tools: Tools): Promise<void> {
  const runs = runsIn(join);
  const fits = runs.every((run) => namesItsChunks(state, run));
  demand(fits, entry, 'joined-ballots', 'its files do not fit its local ballots');
  if (tools.depth === 'outline') return;
  const chunks = chunksOf(state, runs);
  await inParallel(tools.engine, chunks.length, async (i) => {
    const { layout, first, count } = chunks[i];
    const ballots = (await readChunk(tools.blobs, runs, chunks[i])).map((bytes, offset) => {
      return { style: 0, context: localContext(join.places, first + offset), card: null, bytes };
    });
    const job = { setting: settingOf(state), styles: [layout.slots], ballots };
    const bad = (await tools.engine.run('verifyBallots', job)).findIndex(({ problem }) => problem);
    demand(
      bad < 0,
      entry,
      'joined-ballots',
      `local ballot ${first + bad + 1} does not prove that it holds a valid vote`,
    );
    tools.onWork?.('ballots', count);
  });
}

/** Once: two tallies that differed by their fillers alone would show what those hold. */
export const join: Rule<'join', Join> = {
  phases: ['sealed'],
  admit(state, entry) {
    allowUnlessHeld(state, entry);
    allow(awaitsJoin(state), entry, 'no remote ballots are waiting for local ones');
  },
  examine: singly('joined-ballots', async (state, entry, tools) => {
    const join = await load(tools.blobs, JOIN, entry.body.blob);
    demandNone(joinProblem(state, join), entry, 'joined-ballots');
    await examineCards(state, entry, join, tools);
    return join;
  }),
  apply: (state, _, join) => void (state.join = { ...join, pools: describePools(state, join.pools, join.whole) }),
};
