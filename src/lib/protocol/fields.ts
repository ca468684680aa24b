// Encodings that several entries and blobs share.
import { fixed, list, struct, text, uint } from '../base/codec';
import { HASH } from '../crypto/transcript';
import type { Position } from '../election/cards';
import { LIMITS } from '../election/definition';
import { POINT } from '../group/group';

export const MOST_BALLOTS = 500_000;
export const MOST_LOCAL_CARDS = 10_000_000;
export const MOST_GUARDIANS = 12;
export const MOST_MIXERS = 12;

export const hash = fixed(HASH);
export const hashes = list(hash, MOST_BALLOTS);
export const signingKey = fixed(32);
export const point = fixed(POINT);
export const index = uint();
export const prose = text(LIMITS.textBytes);
export const label = text(200);
export const voterNumber = text(64);
export const contestList = list(index, LIMITS.contests);
/** Votes by contest, then option. */
export const counts = list(list(index, LIMITS.optionsInContest), LIMITS.contests);
export const position = struct<Position>({ batch: prose, index });
