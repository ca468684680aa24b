// Shows that switching off any one check makes a test fail. The product has no such switch, so a Vite plugin puts one
// into the code as it is loaded, and each attack's test is run with just the check that should catch it switched off.
import { startVitest } from 'vitest/node';

const OFF = 'globalThis.checkThatIsOff';

/** Every place where a check refuses an entry or records a failure: the text there, and what it becomes. */
const SWITCHES = {
  'src/lib/protocol/findings.ts': [['if (!condition) throw', `if (!condition && check !== ${OFF}) throw`]],
  'src/lib/protocol/rules/rule.ts': [
    ['if (condition) return;', `if (condition || ${OFF} === 'entries') return;`],
    ['state.findings.push(finding);', `if (finding.check === ${OFF}) return; state.findings.push(finding);`],
  ],
  'src/lib/verify/packet.ts': [['if (!condition) throw', `if (!condition && id !== ${OFF}) throw`]],
  'src/lib/verify/history.ts': [['...verdict } = result;', `...verdict } = id === ${OFF} ? pass('') : result;`]],
  'src/lib/verify/scorecard.ts': [
    [
      'Finding<CheckId>[] = [];',
      `Finding<CheckId>[] = Object.assign([], {
        push(...all) { return Array.prototype.push.apply(this, all.filter(({ check }) => check !== ${OFF})); },
      });`,
    ],
  ],
  'tests/slow/attacks.test.ts': [
    [
      "describe('an attack'",
      `import { beforeEach } from 'vitest';
      import { ATTACKS as TABLE } from '../../src/lib/rehearsal/attack-list';
      beforeEach(({ task }) => void (${OFF} = task.meta.off = TABLE[task.name.split(' ')[0]].caught?.check));
      describe('an attack'`,
    ],
  ],
};

const plugin = {
  name: 'switch-off-checks',
  enforce: 'pre',
  transform(code, id) {
    const [path, changes] = Object.entries(SWITCHES).find(([own]) => id.endsWith(own)) ?? [];
    return changes?.reduce((text, [from, to]) => {
      if (text.split(from).length !== 2) throw new Error(`${path} no longer has just one "${from}".`);
      return text.replace(from, to);
    }, code);
  },
};

const options = {
  config: false,
  watch: false,
  reporters: [{}],
  testTimeout: 180_000,
  testNamePattern: 'by its check alone',
};
const vitest = await startVitest(
  'test',
  [],
  { ...options, include: ['tests/slow/attacks.test.ts'] },
  { plugins: [plugin] },
);
const [file] = vitest.state.getTestModules();
await vitest.close();
for (const { message } of file.errors()) console.error(message);

const tests = [...file.children.allTests()].filter((test) => test.result().state !== 'skipped');
const byCheck = new Map();
for (const test of tests) byCheck.set(test.meta().off, [...(byCheck.get(test.meta().off) ?? []), test]);
const survivors = [];
for (const [check, own] of byCheck) {
  if (!check) continue;
  const failed = own.filter((test) => test.result().state === 'failed');
  if (failed.length < own.length) survivors.push(check);
  console.log(`${check}: ${failed.length} of ${own.length} tests fail`);
  for (const test of failed) console.log(`  ${test.name.split(' ')[0]}: ${test.result().errors[0].message}`);
}
// flip-outcome has no check to switch off, so it shows that the plugin alone breaks nothing.
const isSound = byCheck.get(undefined)?.every((test) => test.result().state === 'passed') ?? false;
if (!isSound) console.error('The test with no check switched off did not pass, so these failures show nothing.');
console.log(`${byCheck.size - 1} checks switched off. Survivors: ${survivors.join(', ') || 'none'}.`);
process.exit(isSound && survivors.length === 0 ? 0 : 1);
