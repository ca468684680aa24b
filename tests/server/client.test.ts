import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders } from 'node:http';
import type { AddressInfo } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { utf8 } from '../../src/lib/base/bytes';
import { encode } from '../../src/lib/base/codec';
import { createSigner } from '../../src/lib/crypto/ed25519';
import { RECEIPT, signReceipt } from '../../src/lib/protocol/receipt';
import { WANTED } from '../../src/lib/protocol/submission';
import { submitEntry } from '../../src/lib/storage/board-client';
import { expectFailure, sha256 } from './support/server';

const [entry, blob] = [utf8('entry'), utf8('blob')];
const receiptFor = async (bytes) =>
  encode(RECEIPT, await signReceipt(createSigner(new Uint8Array(32)), new Uint8Array(32), 1, bytes));

async function hostAnswering(status: number, type: string, body: string | Uint8Array) {
  const seen: IncomingHttpHeaders[] = [];
  const server = createServer((request, response) => {
    seen.push(request.headers);
    if (status === 0) response.destroy();
    else response.writeHead(status, { 'Content-Type': type }).end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`, seen };
}

const BINARY = 'application/octet-stream';

test('sends no content type, which would call for a preflight', async () => {
  const { url, seen } = await hostAnswering(200, BINARY, await receiptFor(entry));
  expect(await submitEntry(url, entry)).toMatchObject({ index: 1 });
  expect(seen.map((headers) => headers['content-type'])).toEqual([undefined]);
});

test.each([
  ['a broken connection', 0, BINARY, '', 'cannot be reached'],
  ['a sign-in page', 200, 'text/html', '<html>', 'did not come from a working board'],
  ["a proxy's own refusal", 413, 'text/html', '<html>', 'takes no entries now (status 413)'],
  ['a receipt for another entry', 200, BINARY, await receiptFor(blob), 'did not come from a working board'],
  ['an endless answer', 422, 'text/plain', 'x'.repeat(20_000), 'did not come from a working board'],
  ['a board that wants one blob for ever', 202, BINARY, encode(WANTED, [sha256(blob)]), 'lost the upload'],
])('%s is no verdict on the entry', async (_, status, type, body, message) => {
  await expectFailure(
    submitEntry((await hostAnswering(status, type, body)).url, entry, [blob]),
    'unavailable',
    message,
  );
});
