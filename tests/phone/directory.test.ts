import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { range } from '../../src/lib/base/lists';
import { parseCheckpoint, signCheckpoint } from '../../src/lib/board/checkpoint';
import { fingerprintOf } from '../../src/lib/election/fingerprint';
import { parsePoster, posterLink } from '../../src/lib/election/poster';
import { follow } from '../../src/lib/phone/directory';
import { lookUp } from '../../src/lib/phone/listed';
import { copyOf, listing, newOffice, twinOf } from '../support/directories';
import { newerLog, storeWith } from '../support/phone-election';

const url = 'https://state.example/list/';
const county = (n: number) => fingerprintOf(listing(n).election);
const pinOf = ({ directory: { fingerprint } }) => ({ fingerprint, url, isDirectory: true as const });

test('a poster says that its pin is a directory', async () => {
  const pins = [pinOf(await newOffice()), { fingerprint: county(1), url }];
  expect(parsePoster(posterLink('https://app.example/', pins).split('#')[1])).toEqual(pins);
});

test('a phone learns of listings, moves and withdrawals', async () => {
  const office = await newOffice();
  await office.post([listing(1), listing(2)]);
  const first = (await follow(pinOf(office), undefined, { source: office.store })).known;
  expect(lookUp([first], county(1))).toMatchObject({ pin: { url: `${url}example-county-1-state/` } });
  expect(lookUp([first], county(3))).toBeUndefined();

  const withdrawal = { type: 'withdrawal', election: listing(2).election, reason: 'Founded again.' } as const;
  await office.post([listing(1, { url: 'https://one.example/' }), withdrawal, listing(3)]);
  const { known } = await follow(pinOf(office), first, { source: office.store });
  expect([1, 2, 3].map((n) => lookUp([known], county(n)))).toMatchObject([
    { pin: { url: 'https://one.example/' } },
    { withdrawn: 'Founded again.' },
    { pin: { listed: { in: office.directory.fingerprint } } },
  ]);
});

test('a phone keeps its list at another log, a forgery, a rollback or a fork, and remembers the fork', async () => {
  const [office, other] = [await newOffice(), await newOffice('other')];
  const [pin, twin] = [pinOf(office), await twinOf(office)];
  await office.post([listing(1)]);
  const visit = (source, known?) => follow(pin, known, { source });
  const { known } = await visit(office.store);
  expect(await visit(other.store)).toMatchObject({ known: undefined, trouble: { kind: 'other-election' } });

  const forged = await copyOf(office.store);
  const bytes = await signCheckpoint(parseCheckpoint(office.log.checkpoint), other.signer);
  await forged.write([{ path: 'checkpoint', bytes }]);
  expect(await visit(forged)).toMatchObject({ known: undefined, trouble: { kind: 'damaged' } });
  expect(await visit(twin.store, known)).toMatchObject({ known, trouble: { kind: 'behind' } });
  await twin.post([listing(2), listing(3)]);
  const forked = await visit(twin.store, known);
  expect(forked).toMatchObject({ known: { ...known, forked: true }, trouble: { kind: 'fork' } });
  expect((await visit(office.store, forked.known)).known?.forked).toBe(true);
});

test('a phone says so of a directory in a newer format', async () => {
  const source = await storeWith(await newerLog(new TextEncoder().encode('merge-vote/directory/2\n')));
  expect(await follow(pinOf(await newOffice()), undefined, { source })).toMatchObject({ trouble: { kind: 'newer' } });
});

test('3,000 counties with their own addresses take under 600 kB once, and a tenth of that to follow', async () => {
  const office = await newOffice();
  await office.post(range(3000).map((n) => listing(n, { url: `https://vote.example-county-${n}.gov/board/` })));
  const counting = async (name, known?) => {
    const sent = { plain: 0, gzipped: 0 };
    const read = async (path, most) => {
      const bytes = await office.store.read(path, most);
      if (bytes)
        Object.assign(sent, { plain: sent.plain + bytes.length, gzipped: sent.gzipped + gzipSync(bytes).length });
      return bytes;
    };
    const followed = await follow(pinOf(office), known, { source: { name, read } });
    console.log(`${name}: ${sent.plain} bytes, or ${sent.gzipped} gzipped`);
    return { ...followed, ...sent };
  };
  const first = await counting('First contact');
  expect(first.known?.directory.elections.size).toBe(3000);
  expect(first.plain).toBeLessThan(600_000);
  expect((await counting('No change', first.known)).plain).toBeLessThan(10_000);
  await office.post([listing(3000)]);
  expect((await counting('One more county', first.known)).plain).toBeLessThan(60_000);
});
