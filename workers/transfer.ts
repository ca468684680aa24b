import { transfer } from 'comlink';

/**
 * Readies plain data for postMessage. Cloning a view would copy its whole buffer, so each byte array is cut to size
 * and the cut is moved. Arrays that fill their buffer are moved too if the sender has no more use for them.
 */
export function forSending<T extends object>(data: T, senderKeepsIt: boolean): T {
  const moved = new Set<ArrayBufferLike>();
  const visit = (value: unknown): unknown => {
    if (value instanceof Uint8Array) {
      const whole = value.byteLength === value.buffer.byteLength;
      if (whole && senderKeepsIt) return value;
      const bytes = whole ? value : new Uint8Array(value);
      moved.add(bytes.buffer);
      return bytes;
    }
    if (Array.isArray(value)) return value.map(visit);
    if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return value;
    return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, visit(field)]));
  };
  return transfer(visit(data) as T, [...moved] as ArrayBuffer[]);
}
