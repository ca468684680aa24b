// A certificate authority for tests, and cards that a live election accepts. Its keys last as long as the process.
import { createHash, generateKeyPairSync, sign } from 'node:crypto';
import { concat, u32, utf8, type Bytes } from '../../src/lib/base/bytes';
import type { VoterCard } from '../../src/lib/protocol/roles/kiosk';

export const DAY = 86_400_000;

const base = (value: number, radix: number): number[] =>
  value < radix ? [value] : [...base(Math.floor(value / radix), radix), value % radix];

export function der(tag: number, ...parts: Uint8Array[]): Bytes {
  const content = concat(parts);
  const digits = base(content.length, 256);
  return concat([Uint8Array.of(tag, ...(content.length < 128 ? [] : [0x80 + digits.length]), ...digits), content]);
}

const sequence = (...parts) => der(0x30, ...parts);
const integer = (value) =>
  der(2, Uint8Array.from(base(value, 256).flatMap((byte, i) => (i === 0 && byte > 127 ? [0, byte] : byte))));
const TRUE = der(1, Uint8Array.of(255));
const time = (ms) => der(0x17, utf8(new Date(ms).toISOString().replace(/^\d\d|[-:T]|\.\d+/g, '')));

function oid(text) {
  const [a, b, ...rest] = text.split('.').map(Number);
  const arcs = [40 * a + b, ...rest].flatMap((arc) =>
    base(arc, 128).map((digit, i, all) => digit + (i < all.length - 1 ? 128 : 0)),
  );
  return der(6, Uint8Array.from(arcs));
}

export const extension = (id, value, critical = true) => sequence(oid(id), ...(critical ? [TRUE] : []), der(4, value));
const usageOf = (bits) => extension('2.5.29.15', der(3, Uint8Array.of(Math.log2(bits & -bits), bits)));

/** Laid out as the Department of Defense's are. */
const nameOf = (common) =>
  sequence(
    ...[
      ['2.5.4.10', 'Test'],
      ['2.5.4.11', 'DoD'],
      ['2.5.4.11', 'PKI'],
      ['2.5.4.3', common],
    ].map(([id, value]) => der(0x31, sequence(oid(id), der(12, utf8(value))))),
  );

const KEYS = {
  p256: ['ec', { namedCurve: 'P-256' }],
  p384: ['ec', { namedCurve: 'P-384' }],
  p521: ['ec', { namedCurve: 'P-521' }],
  rsa: ['rsa', { modulusLength: 2048 }],
  rsa1024: ['rsa', { modulusLength: 1024 }],
};
export const newKeys = (algorithm = 'p256') => ({ algorithm, ...generateKeyPairSync(...KEYS[algorithm]) });

function signed({ algorithm, privateKey }, hash, fieldsWith) {
  const id = algorithm.startsWith('rsa')
    ? sequence(oid(`1.2.840.113549.1.1.${hash === 'sha1' ? 5 : 11}`), der(5))
    : sequence(oid(hash === 'sha1' ? '1.2.840.10045.4.1' : '1.2.840.10045.4.3.2'));
  const body = sequence(...fieldsWith(id));
  return sequence(body, id, der(3, Uint8Array.of(0), sign(hash, body, privateKey)));
}

let serials = 1000;

function issue(
  issuer,
  name,
  keys,
  { from = Date.now() - DAY, until = Date.now() + 365 * DAY, hash = 'sha256', extensions },
) {
  const serial = serials++;
  const certificate = signed(issuer.keys, hash, (algorithm) => [
    ...[der(0xa0, integer(2)), integer(serial), algorithm, nameOf(issuer.name), sequence(time(from), time(until))],
    ...[nameOf(name), keys.publicKey.export({ type: 'spki', format: 'der' }), der(0xa3, sequence(...extensions))],
  ]);
  return { name, keys, serial, certificate };
}

/** A root, or with `issuer` an intermediate. */
export function newAuthority(
  name,
  { issuer, algorithm, keys = newKeys(algorithm), pathLength, usage = 0x06, extensions = [], ...rest } = {},
) {
  const constraints = extension(
    '2.5.29.19',
    sequence(TRUE, ...(pathLength === undefined ? [] : [integer(pathLength)])),
  );
  return issue(issuer ?? { name, keys }, name, keys, {
    ...rest,
    extensions: [constraints, usageOf(usage), ...extensions],
  });
}

function cardOf({ algorithm, publicKey, privateKey }): VoterCard {
  const jwk = publicKey.export({ format: 'jwk' });
  const parts = (jwk.n ? [jwk.n] : [jwk.x, jwk.y]).map((part) => Buffer.from(part, 'base64url'));
  const hash = algorithm === 'p384' ? 'sha384' : 'sha256';
  return {
    key: { algorithm, key: concat([jwk.n ? u32(65537) : Uint8Array.of(4), ...parts]) },
    simulated: false,
    sign: async (message) => new Uint8Array(sign(hash, message, { key: privateKey, dsaEncoding: 'ieee-p1363' })),
  };
}

/** The holder is VOTER.NUMBER<n>, with the ID 1000000000 + n. */
export function issueCard(
  issuer,
  n,
  { algorithm, keys = newKeys(algorithm), usage = 0xc0, extensions = [], name, ...rest } = {},
) {
  const cardId = String(1_000_000_000 + n);
  const issued = issue(issuer, name ?? `VOTER.NUMBER${n}.${cardId}`, keys, {
    ...rest,
    extensions: [usageOf(usage), ...extensions],
  });
  return {
    ...issued,
    cardId,
    card: cardOf(keys),
    thumbprint: createHash('sha256').update(issued.certificate).digest('hex'),
  };
}

export const revocationList = (
  issuer,
  revoked = [],
  { made = Date.now() - DAY, due = Date.now() + 7 * DAY, extensions = [] } = {},
) =>
  signed(issuer.keys, 'sha256', (algorithm) => [
    ...[integer(1), algorithm, nameOf(issuer.name), time(made), time(due)],
    ...(revoked.length > 0
      ? [sequence(concat(revoked.map(({ serial }) => sequence(integer(serial), time(made)))))]
      : []),
    ...(extensions.length > 0 ? [der(0xa0, sequence(...extensions))] : []),
  ]);

export const pem = (bytes, label = 'CERTIFICATE') =>
  `-----BEGIN ${label}-----\n${Buffer.from(bytes)
    .toString('base64')
    .replace(/.{1,64}/g, '$&\n')}-----END ${label}-----\n`;

/** A root and an intermediate. `trustPem` holds both and a revocation list of each. */
export function testAuthority() {
  const root = newAuthority('Test Root CA', { algorithm: 'p384' });
  const intermediate = newAuthority('Test Card CA', { issuer: root, algorithm: 'rsa', pathLength: 0 });
  const lists = [root, intermediate].map((issuer) => pem(revocationList(issuer), 'X509 CRL'));
  const trustPem = [pem(root.certificate), pem(intermediate.certificate), ...lists].join('');

  /** Voters V1, V2…, who take the style IDs in turn. The first has an RSA card, the second P-384, the rest P-256. */
  const voters = (count: number, styles: string[]) =>
    Array.from({ length: count }, (_, i) => ({
      ...issueCard(intermediate, i + 1, { algorithm: ['rsa', 'p384'][i] }),
      ...{ voter: `V${i + 1}`, style: styles[i % styles.length], fullName: `Number${i + 1} Voter` },
    }));
  return { root, intermediate, trustPem, voters };
}

export const rollCsv = (voters) =>
  [
    'Voter ID,Name,Ballot Style,DoD ID',
    ...voters.map((v) => `${v.voter},${v.fullName},"${v.style}",${v.cardId}`),
    '',
  ].join('\n');

/** For Playwright's `setInputFiles`. */
export const upload = (name, content) => ({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) });

/** Loads and approves these voters on a Playwright page that shows the roll's screen, and waits until all are ready. */
export async function loadRoll(page, { trustPem }, voters) {
  await page
    .getByLabel('Voter roll', { exact: true })
    .and(page.locator('input'))
    .setInputFiles(upload('roll.csv', rollCsv(voters)));
  await page.getByRole('button', { name: 'Use this roll' }).click();
  await page.getByRole('list', { name: 'Voters', exact: true }).waitFor();
  await page.getByLabel('Trust anchors and revocation lists').setInputFiles(upload('trust.pem', trustPem));
  await page.getByRole('list', { name: 'Authorities and lists' }).waitFor();
  const certificates = voters.map(({ certificate }) => pem(certificate)).join('');
  await page.getByLabel('Voters’ certificates').setInputFiles(upload('cards.pem', certificates));
  await page.getByRole('button', { name: /^Approve .* matched card/ }).click();
  await page.getByText(/Ready for the board: ([\d,]+) of \1 voter/).waitFor();
}
