// From the key ceremony to the close. Each step returns its summary.
import { groupBy, range, runsOf } from '../base/lists';
import { counted } from '../base/words';
import { printBallot } from '../election/paper';
import { checkShares, dealShares } from '../protocol/roles/guardian';
import { castBallots } from '../protocol/roles/kiosk';
import { postRoll } from '../protocol/roles/official';
import { voterNumber, type Stage } from './stage';

export async function dealAll({ cast, deskOf, post }: Stage): Promise<void> {
  for (const guardian of cast.guardians) await post(await dealShares(deskOf(guardian), guardian.key));
}

export async function ceremony(stage: Stage): Promise<string> {
  const { cast, deskOf, post } = stage;
  await dealAll(stage);
  for (const guardian of cast.guardians) await post(await checkShares(deskOf(guardian), guardian.key));
  return `${counted(cast.guardians.length, 'guardian')} each made part of the key. It takes ${cast.quorum} of them to decrypt anything.`;
}

export async function roll({ cast, electorate, cardOf, deskOf, post }: Stage): Promise<string> {
  const [county, centre] = [deskOf(cast.official), deskOf(cast.centre)];
  const lines = electorate.remote.map(({ style }, voter) => ({
    voter: voterNumber(voter),
    style,
    card: cardOf(voter).key,
  }));
  await post(
    await postRoll(county, lines),
    await county.sign('centre', { code: 'A', key: cast.centre.signer.publicKey }),
    await Promise.all(cast.kiosks.map(({ signer }) => centre.sign('device', { role: 'kiosk', key: signer.publicKey }))),
    await centre.sign('device', { role: 'poll-worker', key: cast.pollWorker.signer.publicKey }),
    await county.sign('open', {}),
  );
  return `${counted(lines.length, 'remote voter')} listed, by number and card key alone. Voting is open.`;
}

function showPrintouts({ electorate: { definition }, mail: [{ papers, sticker }], tell }: Stage): void {
  const address = definition.returnAddress;
  tell({
    type: 'printed',
    ballot: printBallot(definition, true, papers[0]),
    sticker: { rehearsal: true, address, tracking: 'REHEARSAL 0000 0001', voter: voterNumber(0), code: sticker },
  });
}

/** Every voter votes, but for those set `apart`, and the polls stay open. */
export async function castVotes(stage: Stage, apart: readonly number[] = []): Promise<void> {
  const { cast, electorate, encrypted, mail } = stage;
  const total = encrypted.length;
  // Small runs show progress, and large ones are checked more cheaply.
  const runs = runsOf(
    range(total).filter((voter) => !apart.includes(voter)),
    Math.min(500, Math.max(50, Math.ceil(total / 20))),
  );
  let posting = Promise.resolve();
  for (const [i, voters] of runs.entries()) {
    const sessions = voters.map((voter) => {
      return { voter: voterNumber(voter), card: stage.cardOf(voter), attempt: 0, marks: encrypted[voter].marks };
    });
    // The board checks one run while a kiosk makes the next.
    const [ballots] = await Promise.all([
      castBallots(stage.deskOf(cast.kiosks[i % cast.kiosks.length]), sessions),
      posting,
    ]);
    ballots.forEach(({ paper, sticker }, j) => {
      mail.push({
        sticker,
        inkSignatureIsGood: true,
        papers: [{ ...paper, marks: electorate.remote[voters[j]].marks }],
      });
    });
    if (i === 0 && !electorate.definition.ballotBox) showPrintouts(stage);
    posting = stage.post(ballots.map(({ entry }) => entry)).then(() => {
      stage.tell({ type: 'progress', step: 'voting', done: voters[voters.length - 1] + 1, total });
    });
  }
  await posting;
}

export async function closePolls({ cast, electorate, view, deskOf, post }: Stage): Promise<void> {
  const completed = [...groupBy(electorate.remote, ({ style }) => style)].map(([style, { length }]) => ({
    style,
    votes: length,
  }));
  await post(
    await deskOf(cast.official).sign('close', {}),
    await Promise.all(
      cast.kiosks.map((kiosk, i) => deskOf(kiosk).sign('sign-off', { ballots: view.state.kiosks[i].ballots })),
    ),
    await deskOf(cast.pollWorker).sign('count', { completed }),
  );
}

export async function voting(stage: Stage): Promise<string> {
  await castVotes(stage);
  await closePolls(stage);
  const paper = stage.electorate.definition.ballotBox ? 'put a paper copy in the ballot box' : 'mailed a paper copy';
  return `${counted(stage.mail.length, 'voter')} signed an encrypted ballot for the board, and ${paper}.`;
}
