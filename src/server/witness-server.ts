// A witness's two routes (c2sp.org/tlog-witness), behind limits that a stranger's requests cannot get past.
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { concat, type Bytes } from '../lib/base/bytes';
import { messageOf } from '../lib/base/errors';
import type { Witness } from '../lib/board/witness';
import { ADD_CHECKPOINT_PATH, MAX_WITNESS_BYTES, type WitnessAnswer } from '../lib/board/witness-request';

const MOST_CONNECTIONS = 256;
const REQUEST_MS = 5000;

const TOO_LARGE = { status: 413, body: 'The request is too large.\n' };

/** Undefined as soon as it is too long. Iterating would destroy the socket before the refusal is sent. */
const bodyOf = (request: IncomingMessage): Promise<Bytes | undefined> =>
  new Promise((resolve, reject) => {
    const chunks: Uint8Array[] = [];
    let length = 0;
    request.on('data', (chunk: Uint8Array) => {
      if ((length += chunk.length) <= MAX_WITNESS_BYTES) return void chunks.push(chunk);
      request.pause();
      resolve(undefined);
    });
    request.on('end', () => resolve(concat(chunks))).on('error', reject);
  });

async function answerTo(request: IncomingMessage, witness: Witness): Promise<WitnessAnswer> {
  const { method, url = '', headers } = request;
  if (method === 'POST' && url === `/${ADD_CHECKPOINT_PATH}`) {
    const body = Number(headers['content-length']) > MAX_WITNESS_BYTES ? undefined : await bodyOf(request);
    return body ? witness.addCheckpoint(body) : TOO_LARGE;
  }
  const head = method === 'GET' ? await witness.cosignedAt(url.slice(1)) : undefined;
  return head
    ? { status: 200, body: new TextDecoder().decode(head) }
    : { status: 404, body: `There is nothing here. A log sends its checkpoints by POST to /${ADD_CHECKPOINT_PATH}.\n` };
}

function send(response: ServerResponse, { status, body }: WitnessAnswer): void {
  response.writeHead(status, {
    'Content-Type': status === 409 ? 'text/x.tlog.size' : 'text/plain; charset=utf-8',
    'Cache-Control': 'no-store',
    'Access-Control-Allow-Origin': '*',
    'X-Content-Type-Options': 'nosniff',
    ...(!response.req.complete && { Connection: 'close' }),
  });
  response.end(body);
}

export function witnessServer(witness: Witness, warn: (line: string) => void, requestMs: number = REQUEST_MS): Server {
  const limits = { requestTimeout: requestMs, headersTimeout: requestMs, connectionsCheckingInterval: requestMs / 5 };
  const server = createServer(limits, (request, response) => {
    answerTo(request, witness).then(
      (answer) => send(response, answer),
      (error: unknown) => {
        if (!request.errored) warn(messageOf(error));
        send(response, { status: 500, body: 'The witness cannot use its records now. Try again later.\n' });
      },
    );
  });
  server.maxConnections = MOST_CONNECTIONS;
  return server;
}
