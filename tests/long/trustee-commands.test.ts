import { copyFileSync, existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { afterAll, expect, it } from 'vitest';
import { readAuditShare } from '../../src/lib/exchange/audit-share';
import { readEnrolment, shortFingerprint } from '../../src/lib/exchange/enrolment';
import { castOf } from '../../src/lib/rehearsal/cast';
import { lockKey } from '../../src/lib/trustee/key';
import { run, runJson, scratch, start } from '../support/cli';
import { group } from '../support/election';
import { guardian, mixer } from '../trustee/support';

const at = scratch();
const PASSPHRASE = 'five quite unrelated test words';
writeFileSync(at('phrase'), `${PASSPHRASE}\r\n`);
const phrase = ['--passphrase-file', at('phrase')];
const rehearsal = { cast: castOf(group, 'commands', {}) };

const stoppedAt = (stop) =>
  runJson('rehearse', '--out', at(stop), '--voters', '8', '--seed', 'commands', '--stop-after', stop);

async function keyFile(name, key) {
  writeFileSync(at(name), await lockKey(key, PASSPHRASE));
  return at(name);
}

const servers = [];
afterAll(() => servers.forEach(({ child }) => child.kill()));

it('makes a key, never replaces one, and names a wrong role', async () => {
  const make = ['mix', 'new', at('new.key'), '--name', 'East', '--enrolment', at('new.enrolment')];
  expect((await runJson(...make)).error).toContain('use --passphrase-file');
  writeFileSync(at('short'), 'short');
  expect((await runJson(...make, '--passphrase-file', at('short'))).error).toContain('at least 12 characters');
  const made = await runJson(...make, ...phrase);
  expect(made.shortFingerprint).toBe(shortFingerprint(readEnrolment('e', readFileSync(at('new.enrolment')))));
  expect(statSync(at('new.key')).mode & 0o077).toBe(0);
  expect((await runJson(...make, ...phrase)).error).toContain('already exists');
  expect((await runJson('guardian', 'check', at('new.key'), ...phrase)).error).toContain('of mixer "East"');
});

it('skips a mixer, shuffles and decrypts through a served board', async () => {
  const { record, keys, fingerprint } = await stoppedAt('adding');
  const { url } = servers[servers.push(await start('serve', record, '--key', `${keys}/board.key`, '--port', '0')) - 1];
  const guardians = [await keyFile('g1', guardian(rehearsal, 0)), await keyFile('g2', guardian(rehearsal, 1))];
  let turns = 0;
  async function turn(word, key, ...flags) {
    const out = at(`answer-${turns++}.zip`);
    const answer = await runJson(word, 'answer', key, url, '--out', out, '--yes', ...phrase, ...flags);
    expect(answer).toMatchObject({ code: 0, keyUpdated: true });
    const sent = await runJson('submit', out, url);
    expect(await runJson('submit', out, url)).toEqual(sent);
    await expect
      .poll(async () => Number((await (await fetch(`${url}checkpoint`)).text()).split('\n')[1]), { timeout: 30_000 })
      .toBeGreaterThan(sent.entries.at(-1));
    return sent.entries;
  }

  const unapproved = ['guardian', 'answer', guardians[0], url, '--out', at('no'), '--fingerprint', fingerprint];
  expect((await runJson(...unapproved, ...phrase)).error).toContain('use --yes');
  for (const key of guardians) await turn('guardian', key, '--fingerprint', fingerprint, '--skip-mixer', '1');
  await turn('mix', await keyFile('m2', mixer(rehearsal, 1)), '--fingerprint', fingerprint);
  const { stdout } = await run('guardian', 'review', guardians[0], url, ...phrase);
  expect(stdout).toContain('Decrypt the totals and the serial numbers');
  expect(await turn('guardian', guardians[0])).toHaveLength(2);
  expect(await runJson('verify', url)).toMatchObject({ code: 0, ok: true });

  const older = (await stoppedAt('seal')).record;
  const refused = await runJson('guardian', 'answer', guardians[0], older, '--out', at('no'), '--yes', ...phrase);
  expect(refused).toMatchObject({ code: 1, refused: expect.stringContaining('older than the last') });
  expect(existsSync(at('no'))).toBe(false);
});

it('gives an audit share for the right dice alone, which is no delivery', async () => {
  const flags = ['--out', at('drawn'), '--voters', '8', '--seed', 'commands', '--stop-after', 'drawing', '--json'];
  const { stdout, stderr } = await run('rehearse', ...flags);
  const [{ record, fingerprint }, [dice]] = [JSON.parse(stdout), /\d{20}/.exec(stderr)];
  const key = await keyFile('g3', guardian(rehearsal, 2));
  copyFileSync(key, at('g3-before'));
  const answer = ['guardian', 'answer', key, record, '--out', at('share'), '--yes', '--fingerprint', fingerprint];
  expect((await runJson(...answer, ...phrase, '--dice', '1')).error).toContain('not the dice roll');
  expect(readFileSync(key)).toEqual(readFileSync(at('g3-before')));
  expect(await runJson(...answer, ...phrase, '--dice', dice)).toMatchObject({ code: 0, kind: 'audit-share' });
  expect(readAuditShare('share', readFileSync(at('share'))).election).toHaveLength(32);
  expect((await runJson('submit', at('share'), servers[0].url)).error).toContain('for the audit, not a delivery');
});
