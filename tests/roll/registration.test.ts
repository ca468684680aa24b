import { createDecipheriv, createHash, createPrivateKey, createPublicKey, diffieHellman } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { concat, utf8 } from '../../src/lib/base/bytes';
import { MemoryStore } from '../../src/lib/board/memory-store';
import { systemRandom } from '../../src/lib/crypto/random';
import { openBox, sealBox } from '../../src/lib/crypto/sealed-box';
import { frame } from '../../src/lib/crypto/transcript';
import { addRequests } from '../../src/lib/roll/intake';
import { makeRequest, newRegistrationKeys, openRequest } from '../../src/lib/roll/registration';
import { fetchRequests } from '../../src/lib/roll/request-box';
import { issueCard, newAuthority } from '../support/authority';
import { bundle, input, NOW, trusting } from './support';

const HEADER = 60;
const root = newAuthority('Root');
const holder = issueCard(root, 1);
const { secret, publicKey } = newRegistrationKeys(systemRandom);
const election = new Uint8Array(32).fill(1);
const key = { election, secret };
const claim = { name: 'Number1 Voter', voter: 'V1', details: 'Oak Street' };
const make = ({ card, certificate }, changes = {}) =>
  makeRequest(
    { election, charter: { mode: 'live', registrationKey: publicKey } },
    card,
    { ...claim, certificate, ...changes },
    systemRandom,
  );
const request = await make(holder);
const [header, box] = [request.slice(0, HEADER), request.slice(HEADER)];
const plain = openBox(secret, header, box);
const resealed = (start, message) => concat([start, sealBox(publicKey, start, message, systemRandom)]);

describe('a registration request', () => {
  it.each(['p256', 'p384', 'rsa'])('from a %s card is read by the county alone', async (algorithm) => {
    const own = issueCard(root, 1, { algorithm });
    const bytes = await make(own);
    expect(await openRequest('f', bytes, key)).toEqual({ ...claim, certificate: own.certificate });
    expect(Buffer.from(bytes).toString('latin1')).not.toMatch(/Oak Street|1000000001/);
  });

  it('opens by the specification, under Node’s own ciphers', () => {
    const jwk = (x, d?) => ({
      format: 'jwk',
      key: { kty: 'OKP', crv: 'X25519', x: Buffer.from(x).toString('base64url'), d },
    });
    const sender = box.slice(0, 32);
    const privateKey = createPrivateKey(jwk(publicKey, Buffer.from(secret).toString('base64url')));
    const shared = diffieHellman({ privateKey, publicKey: createPublicKey(jwk(sender)) });
    const digest = createHash('sha256')
      .update(frame('sealed-box', header, sender, publicKey, shared))
      .digest();
    const cipher = createDecipheriv('chacha20-poly1305', digest, Buffer.alloc(12), { authTagLength: 16 }).setAuthTag(
      box.slice(-16),
    );
    expect(concat([cipher.update(box.slice(32, -16)), cipher.final()])).toEqual(plain);
    expect(header).toEqual(concat([utf8('merge-vote registration\n\0\0\0\x01'), election]));
  });

  const elsewhere = { secret, election: election.with(31, 2) };
  it.each([
    ['not a registration request', request.slice(1), key],
    ['format 2, which is newer', request.with(27, 2), key],
    ['for another election', request, elsewhere],
    ['damaged', request.slice(0, -1), key],
    ['not encrypted to this county', request, { election, secret: systemRandom.bytes(32) }],
    ['malformed', resealed(header, plain.slice(0, -1)), key],
    ['did not sign it', resealed(header, plain.with(4, 65)), key],
    ['did not sign it for this election', resealed(header.with(59, 2), plain), elsewhere],
  ])('is refused: %s', (problem, bytes, opener) => expect(openRequest('f', bytes, opener)).rejects.toThrow(problem));

  it('is not made with the wrong card, or too long a name', async () => {
    const other = issueCard(root, 2);
    await expect(make({ ...holder, card: other.card })).rejects.toThrow('not that of this card');
    await expect(make({ ...holder, card: { ...holder.card, sign: other.card.sign } })).rejects.toThrow('not valid');
    await expect(make({ ...holder, card: { ...holder.card, simulated: true } })).rejects.toThrow('simulated');
    await expect(make(holder, { certificate: utf8('x') })).rejects.toThrow('cannot be read');
    await expect(make(holder, { name: 'é'.repeat(101) })).rejects.toThrow('Shorten the name');
  });

  it('fails its check if it comes from an authority’s key', async () => {
    const { certificate } = newAuthority('Middle', { issuer: root, keys: holder.keys });
    const draft = await addRequests(
      await trusting(bundle(root)),
      [input(await make(holder, { certificate }))],
      key,
      NOW,
    );
    expect(draft.certificates[0].problem).toContain('belongs to an authority');
  });

  it('joins the draft once, with its certificate checked', async () => {
    const files = [
      request,
      await make(holder),
      await make(issueCard(newAuthority('Stranger'), 2)),
      new Uint8Array(20_001),
    ];
    const draft = await addRequests(
      await trusting(bundle(root)),
      files.map((bytes) => input(bytes)),
      key,
      NOW,
    );
    expect(draft.requests).toMatchObject([{ ...claim, card: holder.thumbprint }, claim]);
    expect(draft.certificates.map(({ problem }) => problem)).toEqual([null, expect.stringContaining('trust anchor')]);
    expect(draft).toMatchObject({ approvals: [], badFiles: [expect.stringContaining('limit of 20,000 bytes')] });
  });
});

describe('requests on a board', () => {
  const hashOf = (bytes) => createHash('sha256').update(bytes).digest();
  const fileOf = (bytes) => ({ path: `requests/${hashOf(bytes).toString('hex')}`, bytes });

  it('are each fetched once, even the unreadable, and again if they did not arrive whole', async () => {
    const [board, junk, late] = [new MemoryStore(), concat([header, utf8('junk')]), await make(issueCard(root, 2))];
    const fetch = (draft) => fetchRequests(draft, board, key, NOW);
    const empty = await trusting(bundle(root));
    await expect(fetch(empty)).rejects.toThrow('keeps no registration requests');
    const list = { path: 'requests', bytes: concat([request, junk, late].map(hashOf)) };
    await board.write([list, fileOf(request), fileOf(junk), { ...fileOf(late), bytes: late.slice(1) }]);
    const first = await fetch(empty);
    expect(first).toMatchObject({
      left: 1,
      draft: { requests: [claim], badFiles: [expect.stringContaining('damaged')] },
    });

    await board.write([fileOf(late)]);
    const second = await fetch({ ...first.draft, badFiles: [] });
    expect(second).toMatchObject({ left: 0, draft: { requests: [claim, claim], badFiles: [] } });
    expect((await fetch(second.draft)).draft).toBe(second.draft);
  });
});
