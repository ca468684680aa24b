import fc from 'fast-check';
import { expect, it } from 'vitest';
import { edgeTiles, parseTilePath, tilePath } from '../../src/lib/board/tiles';

it('names tiles as the standard does', () => {
  expect(tilePath({ level: 0, index: 5, width: 256 })).toBe('tile/0/005');
  expect(tilePath({ level: 1, index: 1000, width: 7 })).toBe('tile/1/x001/000.p/7');
  expect(tilePath({ level: 'entries', index: 1234067, width: 256 })).toBe('tile/entries/x001/x234/067');
});

it('finds the edge of a tree of more than 2^32 entries', () => {
  expect(edgeTiles(2 ** 32 + 600).map(({ index, width }) => [index, width])).toEqual([
    [2 ** 24 + 2, 88],
    [2 ** 16, 2],
    [256, 0],
    [1, 0],
    [0, 1],
  ]);
});

it('parses every path that it writes', () => {
  const tiles = fc.record({
    level: fc.oneof(fc.constant('entries'), fc.nat(63)),
    index: fc.oneof(fc.nat(2000), fc.integer({ min: 0, max: 2 ** 45 })),
    width: fc.integer({ min: 1, max: 256 }),
  });
  fc.assert(fc.property(tiles, (tile) => void expect(parseTilePath(tilePath(tile))).toEqual(tile)));
});

it.each(['0/5', '00/005', '0/x000/005', '0/001/000', '0/000.p/0', '0/000.p/01', '0/000.p/256', '0/000.p/257', 'a/000'])(
  'does not take tile/%s for a tile',
  (path) => expect(parseTilePath(`tile/${path}`)).toBeUndefined(),
);
