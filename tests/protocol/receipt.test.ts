import { expect, it } from 'vitest';
import { utf8 } from '../../src/lib/base/bytes';
import { isSignedBy, signReceipt } from '../../src/lib/protocol/receipt';
import { flipped, stranger } from '../support/election';

it("a receipt holds for its board's key, election, place and entry, and for no other", async () => {
  const { signer } = stranger('board');
  const receipt = await signReceipt(signer, new Uint8Array(32), 7, utf8('an entry'));
  expect(await isSignedBy(signer.publicKey, receipt)).toBe(true);
  expect(await isSignedBy(stranger().signer.publicKey, receipt)).toBe(false);
  for (const change of [{ election: flipped(receipt.election) }, { index: 8 }, { leaf: flipped(receipt.leaf) }]) {
    expect(await isSignedBy(signer.publicKey, { ...receipt, ...change })).toBe(false);
  }
});
