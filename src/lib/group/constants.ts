import { fromHex } from '../base/bytes';
import { POINT, SCALAR, type Points, type Scalars } from './group';

/** The base point of P-256: the paper's g. */
export const G: Points = fromHex(
  '6b17d1f2e12c4247f8bce6e563a440f277037d812deb33a0f4a13945d898c296' +
    '4fe342e2fe1a7f9b8ee7eb4a7c0f9e162bce33576b315ececbb6406837bf51f5',
);
export const IDENTITY: Points = new Uint8Array(POINT);
export const ZERO: Scalars = new Uint8Array(SCALAR);
export const ONE: Scalars = fromHex('01'.padStart(2 * SCALAR, '0'));
