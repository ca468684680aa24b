import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { figure } from '../lib/base/words';
import { inlineEngine, type Engine } from '../lib/crypto/engine';
import { benchmark, type BenchResult } from '../lib/rehearsal/bench';
import { BENCH_STEPS, type BenchStep } from '../lib/rehearsal/bench-steps';
import { withEngine } from './engine';
import { table, type Common, type Output } from './output';
import { withProgress } from './progress';

export interface BenchFlags extends Common {
  ballots: number;
  rounds: number;
  backend: 'wasm' | 'noble';
}

/** E: the milliseconds of one native P-256 multiplication, or null without OpenSSL. */
async function measureUnit(): Promise<number | null> {
  const args = ['speed', '-mr', '-seconds', '1', 'ecdhp256'];
  const { stdout } = await promisify(execFile)('openssl', args, { timeout: 30_000 }).catch(() => ({ stdout: '' }));
  const perSecond = Number(/^\+F5:\d+:256:([\d.]+)/m.exec(stdout)?.[1]);
  return perSecond > 0 ? 1000 / perSecond : null;
}

export async function benchCommand(flags: BenchFlags): Promise<Output> {
  const { ballots, rounds } = flags;
  const threads = flags.backend === 'noble' ? 1 : (flags.workers ?? 1);
  const before = await measureUnit();
  const startedAt = performance.now();
  const run = (engine: Engine): Promise<BenchResult> =>
    withProgress((bar) =>
      benchmark(engine, {
        ballots,
        rounds,
        startedAt,
        onProgress: (done, total, activity) => bar.update(activity, done, total),
      }),
    );
  const result =
    flags.backend === 'noble'
      ? await run(inlineEngine((await import('../lib/group/noble')).nobleGroup))
      : await withEngine({ workers: threads }, run);
  const after = await measureUnit();
  // The faster of the two, which makes our figures in E the larger.
  const unitMs = before && after && Math.min(before, after);

  const steps = Object.keys(BENCH_STEPS) as BenchStep[];
  const row = (name: string, ms: number): string[] => [
    name,
    ms.toFixed(3),
    ...(unitMs ? [(ms / unitMs).toFixed(1)] : []),
  ];
  return {
    json: {
      ...result,
      rounds,
      threads,
      unitMs,
      E: unitMs && Object.fromEntries(steps.map((step) => [step, result.ms[step] / unitMs])),
    },
    lines: [
      `${figure(ballots)} ballots of 7 contests with 4 options. Back end: ${result.backend}. Threads: ${threads}. Rounds: ${rounds}.`,
      unitMs
        ? `E is one native P-256 operation in OpenSSL: ${(1000 * unitMs).toFixed(1)} µs here.`
        : 'Install OpenSSL to get figures in E too.',
      '',
      ...table([
        ['For each ballot', 'ms', ...(unitMs ? ['E'] : [])],
        ...steps.map((step) => row(`${step.padEnd(17)} ${BENCH_STEPS[step]}`, result.ms[step])),
        row('One ballot alone, tables ready', result.kiosk.warmMs),
        row('One ballot alone, cold', result.kiosk.coldMs),
      ]),
    ],
  };
}
