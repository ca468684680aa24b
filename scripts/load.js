// Posts ballots to a server that it starts on this computer, and checks that the server keeps its promises.
import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Command, InvalidArgumentError } from 'commander';
import { runnerImport } from 'vite';

const TARGET = 200;

const whole = (least, most) => (text) => {
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
};

const { ballots, clients, kill, witnesses } = new Command('npm run load --')
  .option('--ballots <n>', 'ballots of 7 contests and 28 options', whole(1, 100_000), 5000)
  .option('--clients <n>', 'how many are sent at once', whole(1, 200), 50)
  .option('--kill <n>', 'how often to kill the server with SIGKILL and start it again', whole(0, 100), 0)
  .option('--witnesses <n>', 'witnesses that must cosign', whole(0, 16), 0)
  .parse()
  .opts();

const root = fileURLToPath(new URL('..', import.meta.url));
if (!existsSync(resolve(root, 'dist/merge-vote.js'))) {
  console.error('dist/merge-vote.js is missing. Run "npm run build" first.');
  process.exit(2);
}

console.error(`Making ${ballots} ballots, posting them, and verifying the record.`);
const { module } = await runnerImport(resolve(root, 'tests/server/support/load.ts'), { configFile: false, root });
const run = await module.runLoad({ ballots, clients, kills: kill, witnesses });

const rate = Math.round(ballots / run.seconds);
console.log(`${ballots} ballots of ${run.ballotBytes} bytes from ${clients} clients in ${run.seconds.toFixed(1)} s`);
console.log(`${rate} ballots a second (${kill > 0 ? 'restarts included' : `target: ${TARGET} or more`})`);
if (kill > 0) {
  console.log(
    `${run.killed} kills, ${run.resent} ballots sent again, slowest restart ${Math.round(run.slowestRestartMs)} ms`,
  );
}
console.log(`Load average ${run.load.toFixed(1)} on ${availableParallelism()} cores`);
console.log(run.problems.join('\n') || 'Every receipt is honoured, nothing is doubled, and the record verifies.');
process.exitCode = run.problems.length > 0 ? 1 : 0;
