// How much quicker packing makes the shuffle and its verification, on the paper's ballot and one thread.
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { runnerImport } from 'vite';
import { median, rounded } from './measure.js';

const [BALLOTS, ROUNDS] = [1000, 5];
const root = fileURLToPath(new URL('..', import.meta.url));
const { module } = await runnerImport(resolve(root, 'tests/protocol/timed-mix.ts'), { configFile: false, root });

const rounds = await module.timeMixes(BALLOTS, ROUNDS);
const ms = (pack, ...steps) => median(rounds.map((round) => steps.reduce((sum, step) => sum + round[+pack][step], 0)));
for (const step of ['shuffle', 'verify']) {
  const [plain, packed, withPacking] = [ms(false, step), ms(true, step), ms(true, step, 'pack')];
  const times = (quicker) => `${rounded(quicker)} ms, ${rounded(plain / quicker, 2)} times quicker`;
  console.log(
    `${step}: ${rounded(plain)} ms a ballot. Packed: ${times(packed)}. With the packing: ${times(withPacking)}.`,
  );
}
