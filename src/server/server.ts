// The app and the boards, on one port.
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { InputError, messageOf } from '../lib/base/errors';
import { LogError } from '../lib/board/store';
import { WitnessError } from '../lib/board/witness-client';
import { Refusal } from '../lib/protocol/findings';
import { SUBMIT_PATH } from '../lib/protocol/submission';
import { Budget, senderAt } from './allowances';
import { answerToFault, HttpError, sendError, type Report } from './answers';
import { appFiles } from './app-files';
import type { Board, Shared } from './board';
import { serveBoardFile } from './board-files';
import { Boards } from './boards';
import { LIMITS, type Limits } from './limits';
import { listen } from './listen';
import { isRequestsPath, REGISTER_PATH, RequestBox } from './request-box';
import { SubmitRoute } from './submit-route';

export interface ServerOptions extends Omit<Shared, 'limits'> {
  appFolder: string;
  /** A record, a folder of records, or a directory. */
  folder?: string;
  host: string;
  /** The first that is free is used. */
  ports: readonly number[];
  behindProxy?: boolean;
  limits?: Partial<Limits>;
}

export interface RunningServer {
  app: string;
  url: string | null;
  holds: Boards['kind'] | undefined;
  /** Of many: how many are in memory. */
  openBoards(): number;
  close(): Promise<void>;
}

const BOARD = '/board/';
const IDLE_SOCKET_MS = 120_000;
const REPEAT_REPORT_MS = 60_000;

/** A fault that every request meets is told once a minute. */
function withoutRepeats(report: Report): Report {
  const recent = new Set<string>();
  return (problem) => {
    if (recent.has(problem)) return;
    recent.add(problem);
    setTimeout(() => recent.delete(problem), REPEAT_REPORT_MS).unref();
    report(problem);
  };
}

function allowMethods({ method = '' }: IncomingMessage, response: ServerResponse, ...methods: string[]): void {
  if (methods.includes(method)) return;
  response.setHeader('Allow', methods.join(', '));
  throw new HttpError(405, `This address takes only ${methods.join(' and ')}.`);
}

function guardedServer(limits: Limits, behindProxy: boolean): Server {
  const { patienceMs, stallMs } = limits;
  const server = createServer({
    headersTimeout: patienceMs,
    requestTimeout: 0,
    connectionsCheckingInterval: patienceMs / 10,
  });
  server.timeout = IDLE_SOCKET_MS;
  const connections = new Budget(limits.connections, behindProxy ? Infinity : limits.connectionsFromAddress);
  server.on('connection', (socket) => {
    const release = connections.take(senderAt(socket.remoteAddress), 1);
    if (release) socket.once('close', release);
    else socket.destroy();
  });
  // A browser reads no answer until it has sent everything, so an unwanted body is thrown away, but not for ever.
  return server.on('request', (request, response) => {
    response.once('finish', () => {
      request.resume();
      if (!request.complete) setTimeout(() => request.complete || request.socket.destroy(), stallMs).unref();
    });
  });
}

/** A lone board is opened at once, so that its operator hears of a mistake before any sender does. */
async function openEarly(board: Board, report: Report): Promise<void> {
  try {
    if (await board.intake()) return;
  } catch (error) {
    if (error instanceof WitnessError && !error.conflict) return report(`${board.folder}: ${error.message}`);
    if (error instanceof WitnessError) throw new InputError(error.message);
    if (!(error instanceof LogError || error instanceof Refusal)) throw error;
    throw new InputError(`${board.folder} is damaged. ${error.message} Restore it from a mirror.`);
  }
  throw new InputError(`No --key is the board's key of the election in ${board.folder}. Give that key, or none.`);
}

export async function startServer(options: ServerOptions): Promise<RunningServer> {
  const { folder, host, behindProxy = false } = options;
  const [limits, report] = [{ ...LIMITS, ...options.limits }, withoutRepeats(options.report)];
  const boards = folder === undefined ? undefined : await Boards.in(folder, { ...options, limits, report });
  const app = appFiles(options.appFolder);
  const [submit, requests] = [new SubmitRoute(limits, behindProxy), new RequestBox(limits, behindProxy)];

  async function route(request: IncomingMessage, response: ServerResponse): Promise<void> {
    // Never decoded or normalised: a board's paths have one spelling.
    const [path] = (request.url ?? '').split('?', 1);
    response.setHeader('X-Content-Type-Options', 'nosniff');
    response.setHeader('X-Frame-Options', 'DENY');
    response.setHeader('Referrer-Policy', 'no-referrer');
    if (!boards || !path.startsWith(BOARD)) {
      allowMethods(request, response, 'GET', 'HEAD');
      return app(request, response);
    }
    // On a 404 too, or a browser on another origin could not tell a missing file from a network fault.
    response.setHeader('Access-Control-Allow-Origin', '*');
    response.setHeader('Content-Security-Policy', "sandbox; default-src 'none'");
    response.setHeader('Cache-Control', 'no-store');
    await boards.use(path.slice(BOARD.length), async (board, rest) => {
      allowMethods(request, response, ...([SUBMIT_PATH, REGISTER_PATH].includes(rest) ? ['POST'] : ['GET', 'HEAD']));
      try {
        if (rest === SUBMIT_PATH) await submit.answer(request, response, board);
        else if (rest === REGISTER_PATH) await requests.take(request, response, board);
        else if (isRequestsPath(rest)) await requests.give(response, board, rest);
        else await serveBoardFile(request, response, board, rest);
      } catch (error) {
        if (error instanceof HttpError) throw error;
        throw new Error(`${board.folder}: ${messageOf(error)}`, { cause: error });
      }
    });
  }

  const server = guardedServer(limits, behindProxy).on('request', (request, response) => {
    route(request, response).catch((error: unknown) => {
      if (!(error instanceof HttpError)) report(messageOf(error));
      if (response.headersSent) response.destroy();
      else sendError(response, error instanceof HttpError ? error : answerToFault(error));
    });
  });
  const close = async (): Promise<void> => {
    server.close();
    server.closeAllConnections();
    await boards?.close();
  };

  try {
    if (boards?.root && boards.kind === 'record' && options.keys.length > 0) await openEarly(boards.root, report);
    const address = await listen(server, host, options.ports);
    return {
      app: address,
      url: boards ? new URL(BOARD, address).href : null,
      holds: boards?.kind,
      openBoards: () => boards?.open ?? 0,
      close,
    };
  } catch (error) {
    await close();
    throw error;
  }
}
