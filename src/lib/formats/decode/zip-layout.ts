// Where a ZIP's list of files lies and how long it is, found without reading that list as the ZIP library would.
import type { Bytes } from '../../base/bytes';
import { CENTRAL_HEADER, END, MAX_16, ZIP64_END, ZIP64_LOCATOR } from '../../storage/zip-format';

/** A header with the longest name, extra field and comment. */
export const LONGEST_HEADER = CENTRAL_HEADER.length + 3 * MAX_16;

/** The part of a file that is in memory. */
export class Window {
  bytes: Bytes = new Uint8Array();
  private view = new DataView(this.bytes.buffer);
  private start = 0;

  constructor(private readonly blob: Blob) {}

  holds(at: number, length: number): boolean {
    return at >= this.start && Math.min(at + length, this.blob.size) <= this.start + this.bytes.length;
  }

  async move(at: number, length: number): Promise<void> {
    this.bytes = new Uint8Array(await this.blob.slice(at, at + length).arrayBuffer());
    [this.view, this.start] = [new DataView(this.bytes.buffer), at];
  }

  u16 = (at: number): number => this.view.getUint16(at - this.start, true);
  u32 = (at: number): number => this.view.getUint32(at - this.start, true);
  u64 = (at: number): number => this.u32(at) + this.u32(at + 4) * 2 ** 32;
  slice = (at: number, length: number): Bytes => this.bytes.subarray(at - this.start, at - this.start + length);
}

export interface Directory {
  blob: Blob;
  start: number;
  end: number;
  /** As the ZIP states it. Without ZIP64, some writers let it wrap around. */
  files: number;
}

/** Nothing for a ZIP that is not plainly laid out. */
export async function directoryOf(blob: Blob): Promise<Directory | undefined> {
  const tail = new Window(blob);
  const from = Math.max(0, blob.size - LONGEST_HEADER);
  await tail.move(from, LONGEST_HEADER);
  let at = blob.size - END.length;
  while (at >= from && tail.u32(at) !== END.signature) at--;
  if (at < from) return undefined;
  const wide =
    at - 76 >= from && tail.u32(at - 20) === ZIP64_LOCATOR.signature && tail.u32(at - 76) === ZIP64_END.signature;
  const [files, size, start] = wide
    ? [tail.u64(at - 44), tail.u64(at - 36), tail.u64(at - 28)]
    : [tail.u16(at + 10), tail.u32(at + 12), tail.u32(at + 16)];
  return start + size === (wide ? at - 76 : at) ? { blob, start, end: start + size, files } : undefined;
}
