// `merge-vote relay` against one real server that hosts a directory and its boards.
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { loadFile } from '../../src/lib/centre/carried';
import { statusOf } from '../../src/lib/centre/kiosk-status';
import { readRecord } from '../../src/lib/protocol/record';
import { openRequest } from '../../src/lib/roll/registration';
import { HttpSource } from '../../src/lib/storage/http-source';
import { openZip } from '../../src/lib/storage/zip';
import { BIN } from '../../scripts/measure.js';
import { listedCentre, newRegion, outgoingFile, pinByFile, serveRegion, urlOnPort } from '../centre/counties';
import { engine } from '../centre/county';
import { kioskIn, vote, votersOf } from '../centre/devices';
import { issueCard, newAuthority } from '../support/authority';
import { freePorts } from '../support/tools';

const relay = (...args) =>
  new Promise((resolve) =>
    execFile(process.execPath, [BIN, 'relay', '--json', ...args], (error, out) =>
      resolve({ code: error?.code ?? 0, ...JSON.parse(out) }),
    ),
  );

it('delivers to every board that answers, hands over the rest, and does no harm when run again', async () => {
  const scratch = mkdtempSync(join(tmpdir(), 'merge-vote-'));
  onTestFinished(() => rmSync(scratch, { recursive: true }));
  const silent = createServer(() => undefined).listen(0, '127.0.0.1');
  onTestFinished(() => (silent.closeAllConnections(), void silent.close()));
  await once(silent, 'listening');

  const region = await newRegion({ url: urlOnPort((await freePorts(1))[0]) });
  const { lead, centre, desk } = await listedCentre(region);
  const { cards, lines } = votersOf(3);
  for (const [i, name] of ['Silent', 'Lake', 'Hill'].entries()) await region.addCounty(name, [lines[i]], { centre });
  await pinByFile(region, lead);
  const kiosk = await kioskIn(region, desk);
  for (const card of cards) await desk.checkSticker((await vote(kiosk, card)).sticker);
  const [mute, lake] = region.counties;
  const { card, certificate } = issueCard(newAuthority('Cards'), 1);
  const claim = { name: 'VOTER ONE', voter: '', details: '', certificate };
  for (const { fingerprint } of [mute, lake]) await kiosk.register(fingerprint, { ...card, simulated: false }, claim);
  await Promise.all([kiosk.signOffMany('all'), desk.postCounts('all')]);
  const { election, name, folder } = mute;
  await region.office.post([{ type: 'listing', election, name, folder, url: urlOnPort(silent.address().port) }]);
  const server = await serveRegion(region, scratch);
  onTestFinished(() => server.kill());

  const [out, ...files] = ['day.incoming', 'kiosk.zip', 'lead.zip'].map((file) => join(scratch, file));
  for (const [i, device] of [kiosk.device, lead].entries())
    writeFileSync(files[i], Buffer.from(await (await outgoingFile(device)).arrayBuffer()));
  expect(await relay(files[0], '--out', files[1])).toEqual({ code: 2, error: expect.stringContaining('is there') });
  expect((await relay(...files, '--out', join(scratch, 'no', 'x'))).error).toContain('no such file or folder');

  const first = await relay(...files, '--out', out, '--timeout', '5');
  expect(first).toMatchObject({ code: 1, ok: false, centre: 'A', directory: { listed: 3 } });
  const [failed, ...done] = ['Silent', 'Lake', 'Hill'].map((one) => first.boards.find((board) => board.name === one));
  expect(failed).toMatchObject({ entries: { waiting: 6 }, trouble: expect.stringContaining('cannot be reached') });
  for (const board of done) expect(board).toMatchObject({ entries: { delivered: 6, ballots: 1 }, trouble: null });
  const byHand = await openZip(new Blob([readFileSync(failed.requestsFile)]), 'requests.zip');
  const { value: path } = await byHand.list().next();
  const key = { election, secret: mute.cast.registration.secret };
  expect((await openRequest(path, await byHand.read(path, Infinity), key)).name).toBe('VOTER ONE');

  silent.close();
  expect((await relay(...files, '--out', out)).boards).toEqual(first.boards);
  expect(readdirSync(join(server.folder, lake.folder, '.requests'))).toHaveLength(1);
  const { state } = await readRecord(new HttpSource(done[0].url), { engine, depth: 'proofs' });
  expect([state.size - lake.state.size, state.findings, state.kiosks[0].signedOff]).toEqual([6, [], 1]);
  await loadFile(kiosk.device, new File([readFileSync(out)], 'day.incoming'));
  const published = statusOf(kiosk).elections.map(({ listedAs, ballots }) => [listedAs, ballots.published]);
  expect(Object.fromEntries(published)).toEqual({ Silent: 0, Lake: 1, Hill: 1 });
});
