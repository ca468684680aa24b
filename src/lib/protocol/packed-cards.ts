// The local cards as the packet holds them: by style, each as its batch's line on the manifest, its place in that
// batch, and one bit for each mark. They are read where they lie, so that a million cards are not a million objects.
import type { Bytes } from '../base/bytes';
import { DecodeError } from '../base/codec';
import { InputError } from '../base/errors';
import type { Batch, Card, CastVotes } from '../election/cards';
import type { Contest } from '../election/definition';
import { layoutOf } from '../election/marks';
import type { Freeze } from './blobs';
import { MOST_CARD_BYTES } from './packet';

const POSITION = 8;

/** What the bytes do not say for themselves. */
export interface Shelving {
  contests: readonly Contest[];
  localStyles: Freeze['localStyles'];
  manifest: readonly Batch[];
}

interface Run {
  options: number;
  width: number;
  /** The style's first card, and the card after its last. */
  first: number;
  end: number;
  offset: number;
}

function runsIn({ contests, localStyles }: Shelving): { runs: Run[]; length: number; size: number } {
  let [length, size] = [0, 0];
  const runs = localStyles.map((style) => {
    const { options } = layoutOf(contests, style.contests);
    const width = POSITION + Math.ceil(options / 8);
    const run = { options, width, first: length, end: (length += style.cards), offset: size };
    size += style.cards * width;
    return run;
  });
  return { runs, length, size };
}

/** The cards must be those that gave `localStyles`. Within a style they keep their order. */
export function packCards(shelving: Shelving, cards: Iterable<Card>): Bytes {
  const { runs, size } = runsIn(shelving);
  if (size > MOST_CARD_BYTES) throw new InputError('The local ballots are too many for one packet of 512 MB.');
  const bytes = new Uint8Array(size);
  const view = new DataView(bytes.buffer);
  const lines = new Map(shelving.manifest.map(({ batch }, line) => [batch, line]));
  for (const { position, style, marks } of cards) {
    const at = runs[style].offset;
    runs[style].offset += runs[style].width;
    view.setUint32(at, lines.get(position.batch) ?? lines.size);
    view.setUint32(at + 4, position.index);
    for (let i = 0; i < marks.length; i++) bytes[at + POSITION + (i >> 3)] |= marks[i] << (i & 7);
  }
  return bytes;
}

/** Throws a DecodeError unless `packCards` could have written these bytes. */
export function unpackCards(shelving: Shelving, bytes: Bytes): CastVotes['cards'] {
  const { runs, length, size } = runsIn(shelving);
  if (bytes.length !== size) throw new DecodeError('it does not hold as many cards of each style as the board says');
  const view = new DataView(bytes.buffer, bytes.byteOffset, size);
  for (const { options, width, first, end, offset } of runs) {
    for (let card = first, at = offset; card < end; card++, at += width) {
      if (view.getUint32(at) >= shelving.manifest.length)
        throw new DecodeError(`card ${card + 1} is in no known batch`);
      if (options % 8 > 0 && bytes[at + width - 1] >> (options % 8) > 0) {
        throw new DecodeError(`card ${card + 1} has more marks than its style`);
      }
    }
  }
  const cardAt = (card: number, style: number): Card => {
    const { options, width, first, offset } = runs[style];
    const at = offset + (card - first) * width;
    const marks = new Uint8Array(options);
    for (let i = 0; i < options; i++) marks[i] = (bytes[at + POSITION + (i >> 3)] >> (i & 7)) & 1;
    return {
      position: { batch: shelving.manifest[view.getUint32(at)].batch, index: view.getUint32(at + 4) },
      style,
      marks,
    };
  };
  return {
    length,
    at(index) {
      const card = index < 0 ? index + length : index;
      const style = runs.findIndex(({ first, end }) => card >= first && card < end);
      return style < 0 ? undefined : cardAt(card, style);
    },
    *[Symbol.iterator]() {
      for (const [style, { first, end }] of runs.entries()) {
        for (let card = first; card < end; card++) yield cardAt(card, style);
      }
    },
  };
}
