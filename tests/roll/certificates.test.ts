import { Certificate } from 'pkijs';
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { toHex, utf8 } from '../../src/lib/base/bytes';
import { DecodeError } from '../../src/lib/base/codec';
import { cardIdOf } from '../../src/lib/roll/card-id';
import { parseCertificate } from '../../src/lib/roll/certificate';
import { itemsIn } from '../../src/lib/roll/containers';
import { addCertificates, checkCards, removeTrustItem } from '../../src/lib/roll/intake';
import { zip } from '../formats/support';
import { DAY, der, extension, issueCard, newAuthority, pem, revocationList } from '../support/authority';
import { hasSharedData, sharedData } from '../support/shared';
import { bundle, input, NOW, trusting, withCards } from './support';

const root = newAuthority('Root');
const middle = newAuthority('Middle', { issuer: root, pathLength: 0 });
const lists = [revocationList(root), revocationList(middle)];
const trusted = await trusting(bundle(root, middle), ...lists);
const good = issueCard(middle, 1);
const [past, future] = [NOW.now - DAY / 2, NOW.now + DAY];
const standing = async (draft, ...holders) => (await withCards(draft, ...holders)).certificates[0];

describe('a card’s certificate', () => {
  it.each(['p256', 'p384', 'rsa'])('gives its ID and its %s key', async (algorithm) => {
    const holder = issueCard(middle, 7, { algorithm });
    expect(await standing(trusted, holder)).toMatchObject({
      problem: null,
      caution: null,
      cardId: '1000000007',
      key: holder.card.key,
    });
  });

  const under = (options, issuer = root) => {
    const authority = newAuthority('Other', { issuer, ...options });
    return [issueCard(authority, 1), authority];
  };
  const card = (options) => [issueCard(middle, 1, options)];
  it.each([
    ['It expired on', () => card({ until: past })],
    ['It is not valid until', () => card({ from: future })],
    ['not the card’s digital signature certificate', () => card({ usage: 0x80 })],
    ['cannot sign a ballot', () => card({ algorithm: 'p521' })],
    ['cannot sign a ballot', () => card({ algorithm: 'rsa1024' })],
    ['no ten-digit ID', () => card({ name: 'A.SERVER' })],
    ['cannot check (1.2.3)', () => card({ extensions: [extension('1.2.3', der(5))] })],
    ['too weak', () => card({ hash: 'sha1' })],
    ['too weak', () => under({ algorithm: 'rsa1024' })],
    ['not carry a valid signature of "Middle"', () => [issueCard(newAuthority('Middle'), 1), middle]],
    ['"Stranger", which does not lead to a trust anchor', () => under({}, newAuthority('Stranger'))],
    ['"Other" expired on', () => under({ until: past })],
    ['"Other" may not issue', () => under({ usage: 0x02 })],
    ['cannot check (2.5.29.30)', () => under({ extensions: [extension('2.5.29.30', der(0x30), false)] })],
    ['longer than "Middle" allows', () => under({}, middle)],
    ['does not lead to a trust anchor', () => [issueCard(good, 2), good]],
  ])('fails: %s', async (problem, holders) => {
    expect((await standing(trusted, ...holders())).problem).toContain(problem);
  });

  it('gains nothing from a root that comes with it', async () => {
    const own = newAuthority('Own root');
    const draft = await withCards(trusted, issueCard(own, 1), own);
    expect(draft.anchors).toHaveLength(1);
    expect(draft.certificates[0].problem).toContain('does not lead to a trust anchor');
    expect(draft.badFiles).toEqual([expect.stringContaining('f, item 2: "Own root" is a root authority')]);
  });

  it('finds the good chain among cross-certificates, and ends on a loop', async () => {
    const loop = newAuthority('Root', { keys: root.keys, issuer: middle });
    const expired = newAuthority('Middle', { keys: middle.keys, issuer: root, until: past });
    expect((await standing(await trusting(bundle(expired, loop, middle, root)), good)).problem).toBeNull();
    expect((await standing(await trusting(bundle(loop, middle)), good)).problem).toContain('trust anchor');
  });

  it('is checked again when time passes or its anchor goes', async () => {
    const draft = await withCards(trusted, good);
    expect((await checkCards(draft, { now: NOW.now + 400 * DAY })).certificates[0].problem).toContain('expired');
    expect((await removeTrustItem(draft, draft.anchors[0].thumbprint, NOW)).certificates[0].problem).toContain(
      'trust anchor',
    );
  });

  it('is refused as malformed, and never crashes the reader, whichever byte is changed', () => {
    let refused = 0;
    for (let at = 0; at < good.certificate.length; at++) {
      for (const byte of [0, 0x84]) {
        try {
          cardIdOf(parseCertificate(good.certificate.with(at, byte)));
        } catch (error) {
          expect(error).toBeInstanceOf(DecodeError);
          refused++;
        }
      }
    }
    expect(refused).toBeGreaterThan(100);
  });
});

describe('revocation lists', () => {
  const withLists = async (...more) => standing(await trusting(bundle(root, middle), ...more), good);
  const delta = { extensions: [extension('2.5.29.27', der(2, Uint8Array.of(1)))] };

  it('revoke a card or its authority', async () => {
    expect((await withLists(revocationList(middle, [good]))).problem).toBe('"Middle" has revoked it.');
    expect((await withLists(revocationList(root, [middle]))).problem).toContain('revoked the certificate of "Middle"');
    expect((await withLists(...lists, revocationList(middle, [good], delta))).problem).toContain('revoked');
    expect((await withLists(revocationList(root, [good]))).problem).toBeNull();
  });

  it('give way to a newer one', async () => {
    const old = revocationList(middle, [good], { made: NOW.now - 9 * DAY });
    expect((await withLists(...lists, old)).problem).toBeNull();
  });

  it('are missed when absent, partial or out of date', async () => {
    expect((await withLists(lists[1])).caution).toBe('No complete revocation list of "Root" is loaded.');
    expect((await withLists(lists[0], revocationList(middle, [], delta))).caution).toContain('No complete');
    expect((await withLists(lists[0], revocationList(middle, [], { due: past }))).caution).toContain('out of date');
  });

  it('are refused if forged or not understood', async () => {
    const odd = revocationList(middle, [], { extensions: [extension('1.2.3', der(5))] });
    const draft = await trusting(bundle(root, middle), revocationList(newAuthority('Middle'), [good]), odd);
    expect(draft.revocationLists).toEqual([]);
    expect(draft.badFiles).toEqual([
      expect.stringContaining('(1.2.3)'),
      expect.stringContaining('no authority that is loaded signed'),
    ]);
    expect((await standing(draft, good)).problem).toBeNull();
  });
});

describe('files of certificates', () => {
  it('lists each bad one, and takes the rest once', async () => {
    const text = pem(good.certificate);
    const archive = await zip({
      'a.cer': good.certificate,
      'b.pem': `Some words first\r\n${text.replaceAll('\n', '\r\n')}${bundle(issueCard(middle, 2))}`,
      'c.cer': good.certificate.slice(0, -9),
      'd.pem': text.slice(0, -40),
      'e.pem': text.replace('MII', 'M!I'),
      'f.key': good.keys.privateKey.export({ type: 'pkcs8', format: 'pem' }),
      'g.txt': 'Hello',
      'h.zip': await zip({ 'a.cer': good.certificate }),
    });
    const draft = await addCertificates(
      trusted,
      [input(archive, 'z'), input(archive.slice(0, 99), 'cut')],
      'cards',
      NOW,
    );
    expect(draft.certificates.map(({ cardId }) => cardId)).toEqual(['1000000001', '1000000002']);
    expect(draft.badFiles.toSorted()).toEqual(
      [
        /^cut: the ZIP is damaged/,
        /c.cer: it is cut short/,
        /d.pem: it is cut short/,
        /e.pem: its base 64/,
        /f.key: it holds a private key/,
        /g.txt: it holds no/,
        /h.zip: this is a ZIP inside/,
      ].map((reason) => expect.stringMatching(reason)),
    );
  });

  it('does not take a card for an authority', async () => {
    expect(await trusting(good.certificate)).toMatchObject({
      anchors: [],
      badFiles: [expect.stringContaining('is not an authority')],
    });
  });
});

describe.skipIf(!hasSharedData)('GSA’s PIV test certificates', () => {
  const read = (name) => readFileSync(sharedData('piv-certs', `icam-${name}.pem`), 'utf8');

  it.each([
    ['46-signature', '0257000046'],
    ['46-auth', '0257000046'],
    ['47-auth-san-order', '0257000047'],
    ['54-pivi-auth', '0257000054'],
    ['37-cardauth-p256', '0257000037'],
    ['13-auth-expired', '1234567890'],
    ['signing-ca', null],
    ['root-ca', null],
  ])('%s has the ID %s, and reads as PKI.js reads it', (name, id) => {
    const [{ der }] = itemsIn(utf8(read(name)));
    const [ours, theirs] = [parseCertificate(der), Certificate.fromBER(der)];
    expect(cardIdOf(ours)).toBe(id);
    expect(BigInt(`0x${ours.serial}`)).toBe(theirs.serialNumber.toBigInt());
    expect([ours.notBefore, ours.notAfter]).toEqual([theirs.notBefore, theirs.notAfter].map(({ value }) => +value));
    expect([...ours.extensions.keys()]).toEqual(theirs.extensions.map(({ extnID }) => extnID));
    expect(toHex(ours.signed)).toBe(toHex(theirs.tbsView));
  });

  it('passes the signature certificate alone', async () => {
    const files = ['46-signature', '46-auth', '37-cardauth-p256', '13-auth-expired'].map((name) => input(read(name)));
    const draft = await addCertificates(await trusting(read('root-ca'), read('signing-ca')), files, 'cards', {
      now: Date.parse('2027-01-01'),
    });
    const wrongKey = expect.stringContaining('key 9C');
    expect(draft.certificates.map(({ problem }) => problem)).toEqual([null, wrongKey, wrongKey, wrongKey]);
  });
});
