/** The rules on lengths that both back ends enforce. Each throws RangeError. */

/** How many items of `size` fit exactly in `length`. */
export function countOf(length: number, size: number): number {
  if (!Number.isInteger(size) || size < 1 || length % size !== 0) {
    throw new RangeError(`a length of ${length} does not divide into items of ${size}`);
  }
  return length / size;
}

export function requireLength(length: number, expected: number): void {
  if (length !== expected) throw new RangeError(`expected a length of ${expected}, not ${length}`);
}

export function requireWithin(value: number, least: number, most: number): void {
  if (!Number.isInteger(value) || value < least || value > most) {
    throw new RangeError(`expected an integer from ${least} to ${most}, not ${value}`);
  }
}

/** The rows of a matrix. One without columns is empty, and counts as having none. */
export const rowsOf = (cells: number, width: number): number =>
  cells === 0 && width === 0 ? 0 : countOf(cells, width);

/** A matrix with exactly these rows and columns. */
export function requireMatrix(cells: number, rows: number, width: number): void {
  requireWithin(width, 0, 2 ** 32);
  requireLength(cells, rows * width);
}

/** Counters that fit in four bytes. */
export function requireCounters(first: number, count: number): void {
  requireWithin(first, 0, 2 ** 32);
  requireWithin(count, 0, 2 ** 32 - first);
}

/** RFC 9380 forbids an empty domain, and has a separate rule for long ones that we do not need. */
export const requireDomain = (domain: Uint8Array): void => requireWithin(domain.length, 1, 255);
