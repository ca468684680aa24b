import { expect, it } from 'vitest';
import { run, runJson, scratch } from '../support/cli';

const at = scratch();

const rehearse = (name) =>
  runJson('rehearse', '--out', at(name), '--voters', '6', '--seed', '1', '--workers', '1', '--attack', name);

it.each(['rogue-key', 'cloned-sticker', 'misread-papers', 'forked-log'])(
  '%s is caught by the command that rehearse names',
  async (name) => {
    const { code, attack } = await rehearse(name);
    const report = await runJson(...attack.verify, '--workers', '1');
    expect([code, report.code]).toEqual([0, 1]);
    const failures = report.checks.filter(({ status }) => status === 'fail');
    expect(failures).toMatchObject([{ id: attack.expected.check, blame: attack.expected.blame }]);
  },
);

it('calls a stopped election unfinished, warns of the missing fingerprint, and follows a finished one to its end', async () => {
  const { record, packet, audit, totals } = await rehearse('dropped-upload');
  expect([audit.outcome, audit.sampled, totals]).toEqual(['stopped', 0, null]);
  const { code, stdout } = await run('verify', record, '--packet', packet);
  expect(code).toBe(0);
  expect(stdout).toMatch(/Then add --uploaded-sticker FILE\n[^]*\nUNFINISHED: [^]*\nWARNING: NO FINGERPRINT/);
  const finished = await rehearse('false-share');
  expect(await runJson('verify', finished.record, '--follow')).toMatchObject({ code: 1, ok: false, complete: true });
});
