import type { ServerResponse } from 'node:http';

/** An answer other than success. Its message goes to whoever asked, so it names nothing on this computer. */
export class HttpError extends Error {
  override name = 'HttpError';

  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

/** Tells the operator of something that they may have to mend. */
export type Report = (problem: string) => void;

export const notFound = (): HttpError => new HttpError(404, 'There is no such file.');

export const busy = (): HttpError => new HttpError(503, 'The board is busy. Keep the entry, and send it again soon.');

function isDiskFull(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  return ['ENOSPC', 'EDQUOT'].includes((error as NodeJS.ErrnoException).code ?? '') || isDiskFull(error.cause);
}

export const answerToFault = (error: unknown): HttpError =>
  isDiskFull(error)
    ? new HttpError(507, "The board's disk is full. Keep the entry, and send it again later.")
    : new HttpError(503, 'The board is out of service, and its operator has been told why. Try again later.');

export function send(response: ServerResponse, status: number, body: Uint8Array): void {
  response.writeHead(status, { 'Content-Type': 'application/octet-stream', 'Content-Length': body.length }).end(body);
}

export function sendError(response: ServerResponse, { status, message }: HttpError): void {
  if (status === 429 || status >= 500) response.setHeader('Retry-After', '5');
  if (status === 408) response.setHeader('Connection', 'close');
  response.writeHead(status, { 'Content-Type': 'text/plain; charset=utf-8', 'Cache-Control': 'no-store' });
  response.end(`${message}\n`);
}
