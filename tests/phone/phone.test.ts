import 'fake-indexeddb/auto';
import { openDB } from 'idb';
import { serialize } from 'node:v8';
import { describe, expect, it } from 'vitest';
import { toHex } from '../../src/lib/base/bytes';
import { decode, encode } from '../../src/lib/base/codec';
import { blobPath } from '../../src/lib/board/blobs';
import { parseCheckpoint, signCheckpoint } from '../../src/lib/board/checkpoint';
import { Log } from '../../src/lib/board/log';
import { parseSticker } from '../../src/lib/election/sticker';
import { checkEnvelopes } from '../../src/lib/phone/check';
import { meet } from '../../src/lib/phone/meet';
import { outcomeOf } from '../../src/lib/phone/outcome';
import { scanSticker } from '../../src/lib/phone/scan';
import { uploadSticker } from '../../src/lib/phone/upload';
import { signEntry } from '../../src/lib/protocol/entries';
import { signReceipt } from '../../src/lib/protocol/receipt';
import { readRecord } from '../../src/lib/protocol/record';
import { BUCKET, bucketPath, indexFile, indexFiles, KIOSKS, KIOSKS_PATH } from '../../src/lib/protocol/voter-index';
import { PhoneShelf } from '../../src/lib/storage/phone-shelf';
import { verifyEvidence } from '../../src/lib/verify/evidence';
import { asLarge, changed, flip, newerLog, phoneElection, storeWith, without } from '../support/phone-election';

const { engine, stage, stickers, forgeries, fingerprint, boards, branch } = await phoneElection();
const { cast } = stage;
const { state } = stage.view;
const pin = { fingerprint, url: 'https://board.example/' };
const visit = async (files) => ({ engine, source: await storeWith(files) });
const scan = (code) => scanSticker(engine.group, [fingerprint], code);
const metAt = async (files) => (await meet(pin, undefined, await visit(files))).election;
const [early, open] = [await metAt(boards.early), await metAt(boards.open)];
const large = { open: asLarge(boards.open, false), sealed: asLarge(boards.sealed, true) };
const sizeOf = (files) => parseCheckpoint(files.get('checkpoint')).size;

async function check(files, sticker, { election = early, thorough = false } = {}) {
  const held = typeof sticker === 'string' ? await scan(sticker) : sticker;
  const checked = await checkEnvelopes(election, [held], await visit(files), thorough);
  const [envelope] = checked.envelopes;
  return { ...checked, envelope, outcome: outcomeOf(checked.election, envelope, checked.trouble) };
}

describe('first contact', () => {
  it('learns the address and the kiosks, with an index or without', async () => {
    expect(open).toMatchObject({ ...pin, rehearsal: true, address: state.charter.definition.returnAddress });
    expect(open.kiosks).toEqual(state.kiosks.map(({ actor }) => toHex(actor.key)));
    expect(await metAt(without(boards.open, 'index/'))).toEqual(open);
  });

  it('refuses a board of another election than the poster’s', async () => {
    const other = { ...pin, fingerprint: fingerprint.replace(/.$/, (last) => (last === '0' ? '1' : '0')) };
    expect(await meet(other, undefined, await visit(boards.open))).toEqual({
      trouble: { kind: 'other-election', detail: expect.stringContaining(fingerprint) },
    });
  });

  it('tells a board in a newer format from one that is out of reach', async () => {
    expect(await meet(pin, undefined, await visit(await newerLog()))).toEqual({
      trouble: { kind: 'newer', detail: expect.stringContaining('format 2') },
    });
    expect(await meet(pin, undefined, await visit(new Map()))).toMatchObject({ trouble: { kind: 'unreachable' } });
  });

  it('refuses a checkpoint that the board did not sign, at first and later', async () => {
    const forged = await signCheckpoint(parseCheckpoint(boards.open.get('checkpoint')), cast.official.signer);
    const files = changed(boards.open, 'checkpoint', forged);
    expect(await meet(pin, undefined, await visit(files))).toMatchObject({ trouble: { kind: 'damaged' } });
    expect(await check(files, stickers.mailed)).toMatchObject({ outcome: 'damaged', election: early });
  });

  const [centre, kiosk] = state.kioskEntries;
  const signed = (player, type, body) => signEntry(player.signer, state.election, type, body);
  const key = cast.mixers[0].signer.publicKey;
  it.each([
    ['a bad signature', async () => [centre, flip(kiosk, 5)]],
    ['no entry at all', async () => [centre, kiosk.slice(0, 50)]],
    ['a kiosk with no centre', async () => [kiosk]],
    [
      'a centre that the county did not sign for',
      async () => [await signed(cast.centre, 'centre', { code: 'B', key })],
    ],
    ['a poll worker', async () => [centre, await signed(cast.centre, 'device', { role: 'poll-worker', key })]],
  ])('refuses a list of kiosks with %s', async (_, entries) => {
    const files = changed(boards.open, KIOSKS_PATH, encode(KIOSKS, await entries()));
    expect(await meet(pin, undefined, await visit(files))).toEqual({
      trouble: { kind: 'damaged', detail: expect.stringContaining('not enrolled') },
    });
  });

  it('keeps the kiosks that a later list leaves out', async () => {
    const files = changed(boards.open, KIOSKS_PATH, encode(KIOSKS, []));
    expect((await meet(pin, open, await visit(files))).election.kiosks).toEqual(open.kiosks);
  });

  it('moves to a new address only once it has answered, and asks an empty one only once', async () => {
    const moved = { fingerprint, url: 'https://mirror.example/' };
    const asked = [];
    const source = { name: moved.url, read: async (path) => void asked.push(path) };
    expect(await meet(moved, open, { engine, source })).toMatchObject({
      election: pin,
      trouble: { kind: 'unreachable' },
    });
    expect(asked).toEqual(['checkpoint']);
    expect((await meet(moved, open, await visit(boards.open))).election).toMatchObject(moved);
  });
});

describe('a sticker, offline', () => {
  it('is good if a known kiosk signed it, and unconfirmed if not', async () => {
    const envelope = await scan(stickers.spareKiosk);
    expect(envelope).toMatchObject({ voter: 'V000011', fingerprint });
    expect([outcomeOf(early, envelope), outcomeOf(open, envelope)]).toEqual(['unconfirmed', 'signed']);
  });

  it.each([
    ['bad-signature', forgeries.signature],
    ['wrong-secret', forgeries.secret],
    ['other-election', forgeries.election],
    ['unreadable', stickers.mailed.slice(0, -8)],
    ['unreadable', 'https://app.example/check/#v=1'],
  ])('is refused as %s', async (problem, code) => expect(await scan(code)).toBe(problem));

  it('leaves its secret in nothing that is kept, not even behind a view', async () => {
    const { envelope } = await check(boards.open, stickers.mailed);
    const kept = serialize([structuredClone(envelope), envelope.entry.buffer, envelope.kiosk.buffer]);
    const { secret, entry } = parseSticker(stickers.mailed);
    expect([kept.includes(entry), kept.includes(secret)]).toEqual([true, false]);
  });
});

describe('the answer', () => {
  it.each([
    // Thorough before the seal and after it, then quick where that differs.
    ['mailed', 'on-board', 'received', 'on-board', 'on-board'],
    ['lostInMail', 'on-board', 'on-board'],
    ['neverSent', 'not-yet', 'missing'],
    ['spoiled', 'spoiled', 'spoiled'],
    ['spoiledUnsent', 'spoiled', 'spoiled'],
    ['afterSpoil', 'on-board', 'on-board'],
    ['excluded', 'excluded', 'excluded'],
    ['first', 'on-board', 'on-board'],
    ['second', 'other-first', 'other-first'],
    ['swapped', 'other-first', 'missing'],
    ['late', 'not-yet', 'late'],
    ['invalid', 'invalid', 'invalid', 'on-board', 'invalid'],
    ['afterInvalid', 'on-board', 'on-board', 'other-first', 'on-board'],
    ['shared', 'on-board', 'set-aside'],
    ['spareKiosk', 'on-board', 'on-board'],
    ['strangeKiosk', 'unknown-kiosk', 'unknown-kiosk'],
  ])('for %s is %s, then %s', async (name, before, after, ...quick) => {
    const all = [boards.open, boards.sealed, large.open, large.sealed];
    const checks = await Promise.all(all.map((files) => check(files, stickers[name])));
    expect(checks.map(({ outcome }) => outcome)).toEqual([before, after, ...(quick.length ? quick : [before, after])]);
    expect(checks.map(({ envelope }) => envelope.answer.method.is)).toEqual(['thorough', 'thorough', 'quick', 'quick']);
  });

  it('counts the other unspoiled ballots in the voter’s name', async () => {
    const others = async (code) => (await check(boards.sealed, code)).envelope.answer.others;
    expect([await others(stickers.first), await others(stickers.afterSpoil)]).toEqual([1, 0]);
  });

  it('is thorough on request, and then no index can unsettle it', async () => {
    const first = await check(large.sealed, stickers.mailed, { thorough: true });
    expect(first.outcome).toBe('received');
    expect((await check(large.sealed, first.envelope, first)).envelope).toEqual(first.envelope);
  });

  it('is “not yet” while the index runs ahead of the checkpoint', async () => {
    const files = new Map([...boards.early, ...[...large.sealed].filter(([path]) => path.startsWith('index/'))]);
    expect((await check(files, stickers.mailed)).outcome).toBe('not-yet');
  });
});

describe('a mirror', () => {
  const bundle = `tile/entries/000.p/${sizeOf(boards.open)}`;
  const bucket = bucketPath('V000001');

  it.each([
    ['drops entries', (files) => without(files, 'tile/entries/')],
    ['drops hashes', (files) => without(files, 'tile/0/')],
    ['alters an entry', (files) => changed(files, bundle, flip(files.get(bundle)))],
  ])('that %s is caught by both checks', async (_, tamper) => {
    for (const files of [boards.open, large.open]) {
      const { outcome, envelope } = await check(tamper(files), stickers.mailed);
      expect([outcome, envelope.answer]).toEqual(['damaged', undefined]);
    }
  });

  it('that drops or alters the ballot itself is caught by the thorough check', async () => {
    const path = blobPath((await scan(stickers.mailed)).ballot);
    for (const files of [without(boards.open, path), changed(boards.open, path, flip(boards.open.get(path)))]) {
      expect((await check(files, stickers.mailed)).trouble).toEqual({
        kind: 'damaged',
        detail: expect.stringContaining(path),
      });
    }
  });

  it('that drops a ballot from its index is caught once the phone has seen the ballot', async () => {
    const seen = await check(large.open, stickers.mailed);
    const { trouble } = await check(without(large.open, bucket), seen.envelope, seen);
    expect(trouble).toEqual({ kind: 'damaged', detail: expect.stringContaining('leaves out') });
  });

  it('cannot put a ballot on the board by saying so in its index', async () => {
    const { voter, kiosk, attempt, ballot } = await scan(stickers.swapped);
    const real = state.ballots.find((other) => other.voter === voter).entry;
    for (const entry of [0, real]) {
      const line = {
        entry,
        kiosk: kiosk.slice(0, 8),
        attempt,
        blob: ballot.slice(0, 8),
        status: 'counted',
        received: true,
        admitted: false,
      };
      const lie = encode(BUCKET, [{ voter, excluded: false, spoils: [], ballots: [line] }]);
      expect((await check(changed(large.open, bucketPath(voter), lie), stickers.swapped)).outcome).toBe('damaged');
    }
  });

  it('with a malformed index gives no quick answer, and cannot sway a thorough one', async () => {
    const files = changed(large.open, bucket, Uint8Array.of(9));
    expect((await check(files, stickers.mailed)).trouble.detail).toContain('malformed');
    expect((await check(files, stickers.mailed, { thorough: true })).outcome).toBe('on-board');
  });

  it('that rolls back is caught, and the phone holds to the later checkpoint', async () => {
    const seen = await check(boards.sealed, stickers.mailed);
    const { outcome, election } = await check(boards.open, seen.envelope, seen);
    expect([outcome, election.checkpoint]).toEqual(['behind', boards.sealed.get('checkpoint')]);
  });

  it('that forks is caught for good, with evidence that the verifier confirms', async () => {
    const forked = await check(await branch(boards.early, 40), stickers.mailed, { election: open });
    expect([forked.outcome, forked.election.checkpoint]).toEqual(['fork', open.checkpoint]);
    expect((await verifyEvidence('it', forked.election.fork, fingerprint)).accusation).toBe('confirmed');
    expect((await check(boards.sealed, stickers.mailed, forked)).outcome).toBe('fork');
  });
});

describe('an upload', async () => {
  const envelope = await scan(stickers.neverSent);
  const place = sizeOf(boards.open);
  const receiptFor = (entry, { signer } = cast.board, election = state.election) =>
    signReceipt(signer, election, place, entry);

  it('sends the signed entry alone, and holds the board to its receipt', async () => {
    const sent = [];
    const upload = await uploadSticker(open, envelope, (url, entry) => (sent.push(url, entry), receiptFor(entry)));
    expect(sent).toEqual([pin.url, parseSticker(stickers.neverSent).entry]);
    const uploaded = { ...envelope, upload };
    expect((await check(boards.open, uploaded)).envelope.upload.kind).toBe('pending');

    const source = await storeWith(boards.open);
    await (await Log.open(source, state.charter.board.origin, cast.board.signer)).append([envelope.entry]);
    expect((await checkEnvelopes(open, [uploaded], { engine, source })).envelopes[0].upload.kind).toBe('honoured');

    const broken = await check(boards.sealed, uploaded);
    expect(broken.outcome).toBe('broken-receipt');
    expect((await verifyEvidence('it', broken.envelope.upload.evidence, fingerprint)).accusation).toBe('confirmed');
  });

  it.each([
    ['by another key', (entry) => receiptFor(entry, cast.official)],
    ['for another entry', (entry) => receiptFor(flip(entry))],
    ['for another election', (entry) => receiptFor(entry, cast.board, flip(state.election, 0))],
  ])('keeps no receipt %s', async (_, answer) => {
    expect(await uploadSticker(open, envelope, (_url, entry) => answer(entry))).toBeNull();
  });
});

describe('the index', () => {
  it('is the same whether it grew with the log or was made at the end', async () => {
    const replayed = await readRecord(await storeWith(boards.sealed), { engine, depth: 'outline' });
    expect([...indexFiles(replayed.state)]).toEqual([...indexFiles(state)]);
    const listed = [...indexFiles(state)].filter(({ path }) => path.includes('/voters/'));
    const ballots = listed.flatMap(({ bytes }) => decode(BUCKET, bytes)).flatMap(({ ballots }) => ballots);
    expect(ballots).toHaveLength(state.ballots.length);
  });

  it.each(['index/1/', 'index/2/summary', 'index/1/voters/zz', 'index/1/voters/-1', `${bucketPath('V000001')}0`])(
    'has no file %s',
    (path) => expect(indexFile(state, path)).toBeUndefined(),
  );
});

describe('the shelf', () => {
  it('shows one tab what another has kept and removed', async () => {
    const [one, other, envelope] = [new PhoneShelf('tabs'), new PhoneShelf('tabs'), await scan(stickers.mailed)];
    await one.put('elections', open);
    await one.put('envelopes', envelope);
    expect(await other.load()).toEqual({ pins: [], directories: [], elections: [open], envelopes: [envelope] });
    await other.remove('envelopes', envelope.id);
    expect((await one.load()).envelopes).toEqual([]);
  });

  it('leaves a newer version’s data alone, and carries on in memory', async () => {
    (await openDB('newer', 3)).close();
    const shelf = new PhoneShelf('newer');
    await shelf.put('pins', pin);
    expect([(await shelf.load()).pins, shelf.lasting]).toEqual([[pin], false]);
  });
});
