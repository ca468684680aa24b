// What stations, envelopes and batches are called. Each name starts with its station's, so no two stations make the same.
import { sha256 } from '@noble/hashes/sha2.js';
import { base32crockford } from '@scure/base';
import type { Bytes } from '../base/bytes';
import { InputError } from '../base/errors';
import { frame } from '../crypto/transcript';
import { asTyped } from '../election/serial';

/** None that handwriting confuses with a digit. */
const LETTERS = 'ABCDEFGHJKMNPRTUVWXY';
const CHECK_DIGITS = 4;

export const LEAD = 0;
export const MOST_STATIONS = 200;

export const stationName = (station: number): string =>
  (LETTERS[Math.floor(station / LETTERS.length) - 1] ?? '') + LETTERS[station % LETTERS.length];

export const envelopeNumber = (station: number, count: number): string => `${stationName(station)}-${count}`;

export const batchName = (station: number, count: number): string => `Remote ${stationName(station)}-${count}`;

export const typedNumber = (text: string): string =>
  text.toUpperCase().replace(/^\s*([A-Z]+)[\s-]*0*(\d+)\s*$/, '$1-$2');

/** The lead shows it when it adds a station, so that none starts work unknown to the lead. It is no secret. */
export function stationCode(election: Bytes, station: number): string {
  const check = base32crockford.encode(sha256(frame('intake-station', election, station)));
  return `${stationName(station)}-${check.slice(0, CHECK_DIGITS)}`;
}

export function parseStationCode(election: Bytes, text: string): number {
  for (let station = LEAD + 1; station < MOST_STATIONS; station++) {
    if (asTyped(stationCode(election, station)) === asTyped(text)) return station;
  }
  throw new InputError('That is no station’s code in this election. Copy it from “Stations” on the lead station.');
}
