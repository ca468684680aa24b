// The text of a board's or a witness's key file, which a browser writes too.
import { toHex, type Bytes } from '../base/bytes';

export interface KeyFile {
  role: 'board' | 'witness';
  /** A board's origin, or a witness's name, as the election gives it. */
  name: string;
  seed: Bytes;
}

export const FORMAT = 'merge-vote-key';
export const VERSION = 1;

export const keyFileText = ({ role, name, seed }: KeyFile): string =>
  `${JSON.stringify({ format: FORMAT, version: VERSION, role, name, seed: toHex(seed) }, null, 2)}\n`;
