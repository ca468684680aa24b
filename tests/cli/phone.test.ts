import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { parsePoster } from '../../src/lib/election/poster';
import { scanSticker } from '../../src/lib/phone/scan';
import { runJson, scratch, start } from '../support/cli';
import { loadGroup } from '../support/groups';

const at = scratch();

it('gives a poster’s link and a sticker that go together, and compresses the app for those who ask', async () => {
  const made = await runJson('rehearse', '--out', at('demo'), '--voters', '2', '--stop-after', 'voting');
  const { child, app, url, poster } = await start('serve', made.record, '--port', '0');
  try {
    expect(parsePoster(new URL(poster).hash.slice(1))).toEqual([{ fingerprint: made.fingerprint, url }]);
    const scanned = await scanSticker(await loadGroup(), [made.fingerprint], readFileSync(made.sticker, 'utf8'));
    expect(scanned).toMatchObject({ voter: 'V000001' });

    const script = new URL(/_app\/immutable\/entry\/app\.[\w-]+\.js/.exec(await (await fetch(poster)).text())[0], app);
    const ask = (encoding, address = script) => fetch(address, { headers: { 'Accept-Encoding': encoding } });
    const answers = [await ask('gzip'), await ask('identity'), await ask('gzip;q=0')];
    expect(answers.map(({ headers }) => headers.get('content-encoding'))).toEqual(['gzip', null, null]);
    expect(await answers[0].text()).toBe(await answers[1].text());
    expect((await ask('gzip', new URL('absent.js', script))).status).toBe(404);
  } finally {
    child.kill();
  }
});
