import { expect, test } from 'vitest';
import { range } from '../../src/lib/base/lists';
import { verifyBallots } from '../../src/lib/crypto/ballot-verifier';
import { ballotMaker, keyFor, withByteChanged } from '../support/crypto';
import { loadGroup } from '../support/groups';

test('one batch names the one bad proof among 10,000 ballots', async () => {
  const group = await loadGroup();
  const { setting } = keyFor(group);
  const contests = [{ options: 2, voteFor: 1 }];
  const { bodies, sign } = ballotMaker(group, setting, contests);
  const list = bodies(range(10_000).map((i) => [i % 2, 0]));
  list[6173] = withByteChanged(list[6173], list[6173].length - 1);

  const verdicts = await verifyBallots(group, {
    setting,
    styles: [contests],
    ballots: await Promise.all(list.map(sign)),
  });
  expect(verdicts.flatMap(({ problem }, i) => (problem ? [[i, problem]] : []))).toEqual([[6173, 'proof']]);
});
