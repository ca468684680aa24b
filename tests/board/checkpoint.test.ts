import { describe, expect, it } from 'vitest';
import { concat, utf8 } from '../../src/lib/base/bytes';
import { authenticateCheckpoint, parseCheckpoint, signCheckpoint } from '../../src/lib/board/checkpoint';
import { signNote } from '../../src/lib/board/note';
import { cosign, damage, origin, policy, signer, signerOf, text } from './support';

const head = { origin, size: 600, root: new Uint8Array(32) };
const signed = await signCheckpoint(head, signer);
const good = text(signed);
const root = `${'A'.repeat(43)}=`;
const strangers = (count) => `— stranger ${'A'.repeat(4000)}\n`.repeat(count);
const check = async (note, rules = {}) => authenticateCheckpoint(parseCheckpoint(utf8(note)), { ...policy, ...rules });

describe('the form of a checkpoint', () => {
  it('is three lines, a gap and a signature', () => {
    expect(good).toMatch(new RegExp(`^${origin}\n600\n${root}\n\n— ${origin} [A-Za-z0-9+/]{91}=\n$`));
    expect(parseCheckpoint(signed)).toMatchObject(head);
  });

  it.each([
    ['invalid UTF-8', concat([Uint8Array.of(0xff), signed]), 'UTF-8'],
    ['CRLF', good.replaceAll('\n', '\r\n'), 'UTF-8'],
    ['no last line feed', good.slice(0, -1), 'line feed'],
    ['no gap', good.replace('\n\n', '\n'), 'empty line'],
    ['no signature', good.slice(0, good.indexOf('—')), 'signature line'],
    ['a hyphen', good.replace('—', '-'), 'signature line'],
    ['a plus in a name', `${good}— a+b AAAAAAAA\n`, 'signature line'],
    ['a fourth field', `${good}— a AAAAAAAA b\n`, 'signature line'],
    ['a key ID alone', `${good}— a AAAAAA==\n`, 'signature line'],
    ['unpadded base64', good.replace(/=\n$/, '\n'), 'signature line'],
    ['101 signatures', good + strangers(100), 'more than 100'],
    ['two lines', good.replace('600\n', ''), 'an origin, a size and a root'],
    ['an empty origin', good.replace(origin, ''), 'an origin, a size and a root'],
    ['a gap in the text', good.replace('\n\n', '\n\nmore\n\n'), 'an origin, a size and a root'],
    ...['0600', '+600', '-1', '6e2', '600 ', String(2 ** 53)].map((n) => [`size ${n}`, good.replace('600', n), 'size']),
    ['a short root', good.replace(root, 'AAAA'), 'root hash'],
    ['spare bits in the root', good.replace(root, `${'A'.repeat(42)}B=`), 'root hash'],
  ])('refuses %s', (_, note, problem) => {
    expect(() => parseCheckpoint(typeof note === 'string' ? utf8(note) : note)).toThrow(problem);
  });
});

describe("the board's signature", () => {
  it('is found among 99 unknown ones, and covers extension lines', async () => {
    await expect(check(good + strangers(99))).resolves.toBeUndefined();
    const extended = text(await signNote(`${origin}\n600\n${root}\nmore\n`, origin, signer));
    await expect(check(extended)).resolves.toBeUndefined();
    await expect(check(extended.replace('more', 'less'))).rejects.toThrow('bad signature from the board');
  });

  it('may stand beside one from another key with the same name', async () => {
    const other = text(await signCheckpoint(head, signerOf(9))).split('\n\n')[1];
    await expect(check(good + other)).resolves.toBeUndefined();
  });

  it('must be there, for this origin, and right on every line that claims it', async () => {
    const stale = text(await signCheckpoint({ ...head, size: 599 }, signer)).split('\n\n')[1];
    await expect(check(good, { key: signerOf(9).publicKey })).rejects.toThrow("not signed with the board's key");
    await expect(check(good, { origin: 'other' })).rejects.toThrow('another log');
    await expect(check(`\ufeff${good}`)).rejects.toThrow('another log');
    await expect(check(good.replace('600', '601'))).rejects.toThrow('bad signature from the board');
    await expect(check(good + stale)).rejects.toThrow('bad signature from the board');
  });
});

describe('witnesses', async () => {
  const witnesses = [2, 3, 4].map((n) => ({ name: `w${n}`, key: signerOf(n).publicKey }));
  const [w2, w3] = await Promise.all([2, 3].map((n) => cosign(signed, `w${n}`, signerOf(n), 2 ** 40 + n)));

  it('must reach the quorum', async () => {
    await expect(check(good + w2 + w3, { witnesses, quorum: 2 })).resolves.toBeUndefined();
    const error = await damage(check(good + w2 + w3, { witnesses, quorum: 3 }));
    expect(error.message).toContain("2 of the election's witnesses, and needs 3");
  });

  it('count once for each key, and only if the policy names them', async () => {
    const alias = await cosign(signed, 'alias', signerOf(2));
    const withAlias = [...witnesses, { name: 'alias', key: witnesses[0].key }];
    const unknown = await cosign(signed, 'w9', signerOf(9));
    const note = good + w2 + w2 + alias + unknown;
    await expect(check(note, { witnesses: withAlias, quorum: 2 })).rejects.toThrow('signed by 1 of');
  });

  it('spoil the checkpoint with a cosignature on another one, even beyond the quorum', async () => {
    const stale = await cosign(await signCheckpoint({ ...head, size: 599 }, signer), 'w3', signerOf(3));
    await expect(check(good + w2 + stale, { witnesses, quorum: 1 })).rejects.toThrow('from the witness w3');
  });

  it("are not stood in for by a plain signature, nor do they stand in for the board's", async () => {
    const body = good.slice(0, good.indexOf('\n\n') + 1);
    const plain = text(await signNote(body, 'w2', signerOf(2))).split('\n\n')[1];
    await expect(check(good + plain, { witnesses, quorum: 1 })).rejects.toThrow('signed by 0 of');
    await expect(check(`${body}\n${await cosign(signed, origin, signer)}`)).rejects.toThrow('not signed with');
  });
});
