// The blocks of T=1 (ISO 7816-3, section 11.3).
import { concat, equal, type Bytes } from '../../../base/bytes';
import { xorOf } from './atr';

export const CONTROL = { resynch: 0, ifs: 1, abort: 2, wtx: 3 } as const;
export const MOST_INFORMATION = 254;
/** The prologue and the longer checksum. */
export const MOST_FRAMING = 5;

export type Block =
  | { kind: 'I'; sequence: number; more: boolean; data: Bytes }
  /** `sequence` is that of the I-block wanted next. `error` is 1 for a bad checksum, and 2 for anything else. */
  | { kind: 'R'; sequence: number; error: number }
  | { kind: 'S'; control: number; response: boolean; data: Bytes };

/** The CRC is as libccid has it: polynomial 1021 reflected, from FFFF, not inverted, high byte first. */
function checksum(bytes: Bytes, crc: boolean): Bytes {
  if (!crc) return Uint8Array.of(xorOf(bytes));
  let sum = 0xffff;
  for (const byte of bytes) {
    sum ^= byte;
    for (let bit = 0; bit < 8; bit++) sum = (sum >> 1) ^ (sum & 1 ? 0x8408 : 0);
  }
  return Uint8Array.of(sum >> 8, sum);
}

function pcbOf(block: Block): number {
  if (block.kind === 'I') return (block.sequence << 6) | (block.more ? 0x20 : 0);
  if (block.kind === 'R') return 0x80 | (block.sequence << 4) | block.error;
  return 0xc0 | (block.response ? 0x20 : 0) | block.control;
}

export function encodeBlock(block: Block, crc: boolean): Bytes {
  const data = block.kind === 'R' ? [] : block.data;
  const body = Uint8Array.of(0, pcbOf(block), data.length, ...data);
  return concat([body, checksum(body, crc)]);
}

export function decodeBlock(bytes: Bytes, crc: boolean): Block | 'bad-checksum' | 'invalid' {
  const [address, pcb, length] = bytes;
  if (bytes.length !== 3 + length + (crc ? 2 : 1) || length > MOST_INFORMATION) return 'invalid';
  if (!equal(bytes.subarray(3 + length), checksum(bytes.subarray(0, 3 + length), crc))) return 'bad-checksum';
  const data = bytes.slice(3, 3 + length);
  if (address !== 0) return 'invalid';
  if ((pcb & 0x9f) === 0) return { kind: 'I', sequence: pcb >> 6, more: (pcb & 0x20) !== 0, data };
  if ((pcb & 0xec) === 0x80 && length === 0) return { kind: 'R', sequence: (pcb >> 4) & 1, error: pcb & 3 };
  // IFS and WTX carry one byte, and the other two none.
  if ((pcb & 0xdc) !== 0xc0 || length !== (pcb & 1)) return 'invalid';
  const control = pcb & 3;
  if (control === CONTROL.ifs && (data[0] === 0 || data[0] > MOST_INFORMATION)) return 'invalid';
  return { kind: 'S', control, response: (pcb & 0x20) !== 0, data };
}
