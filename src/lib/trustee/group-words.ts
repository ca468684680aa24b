// What a guardian is told of the groups that it would decrypt.
import { counted, listed } from '../base/words';
import { countedBallots } from '../protocol/aggregation';
import { cardsIn } from '../protocol/cards';
import { minimumGroup } from '../protocol/mixing';
import { joinedCards, poolsOf } from '../protocol/pools';
import { known, styleName, type State } from '../protocol/state';

export function groupReasons(state: State): string[] {
  const least = `at least ${counted(minimumGroup(state), 'ballot')}, the election's smallest group`;
  if (!state.join) return [`Each ballot style in use has ${least}.`];
  const names = state.join.whole.map((contest) => `"${state.charter.definition.contests[contest].name}"`);
  const but = `But too few ballots carry ${listed(names)}. The county says that it has no more: ask if you doubt that.`;
  return [`With its local ballots, each group has ${least}.`, ...(names.length > 0 ? [but] : [])];
}

export function tallyWords(state: State): string {
  const remote = countedBallots(state);
  if (!state.join) return `You will help decrypt the sum of ${counted(remote, 'ballot')}, and no single ballot.`;
  const { length } = poolsOf(state);
  const local = `${counted(cardsIn(joinedCards(state)), 'local ballot')}${length > 0 ? `, with a sum for each of ${counted(length, 'pool')}` : ''}`;
  return `You will help decrypt the sum of ${counted(remote, 'remote ballot')} and ${local}, and no single ballot.`;
}

export function sumWords(state: State, style: number): string {
  const { size } = known(state.audit, 'audit').averaged[style];
  return `You will also help decrypt one sum of the ${counted(size, 'ballot')} of ${styleName(state, style)} that have no paper.`;
}
