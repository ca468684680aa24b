const MIB = 2 ** 20;

/** What one sender may ask of the server. docs/board.md lists these. */
export const LIMITS = {
  /** For a request's headers, and again for its entry. */
  patienceMs: 10_000,
  /** For a pause within blobs, or within a body that has been refused. */
  stallMs: 30_000,
  /** The slowest upload. */
  bytesPerMs: 4,
  /** How long a sender waits on a long check before it is told to ask again. */
  holdMs: 20_000,
  /** How long a receipt waits for the witnesses, so that its sender can usually read the entry back at once. */
  publishWaitMs: 2000,
  /** Between tries to reach the witnesses, or to open a board again after a failure. */
  retryMs: 1000,

  connections: 4096,
  connectionsFromAddress: 256,
  /** Stickers from one address: a stack of envelopes at once, and then a steady pace. */
  stickerBurst: 120,
  stickersPerSecond: 2,

  /** Registration requests from one address, and in all for one board. */
  requestBurst: 600,
  requestsPerSecond: 1,
  requestsOnBoard: 5000,

  /** Of many boards: how long one stays in memory unused, and how many may, with how many entries and voters in all. */
  idleBoardMs: 600_000,
  openBoards: 400,
  openRows: 500_000,

  /** Request bodies in memory. */
  bytesInFlight: 512 * MIB,
  bytesInFlightForKey: 64 * MIB,
  /** On disk for one key's entries that are not logged yet. Some entries may have more: see `allowanceFor`. */
  uploadBytes: 64 * MIB,
  uploadLifeMs: 24 * 3600_000,
};

export type Limits = typeof LIMITS;
