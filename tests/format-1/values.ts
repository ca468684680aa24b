// What a browser can store, as gzipped JSON. Anything else, such as a CryptoKey, throws rather than being left out.
import { gunzipSync, gzipSync } from 'node:zlib';

const ARRAYS = { Uint8Array, Uint16Array, Uint32Array, Int32Array, Float64Array };

const base64 = (buffer, ...part) => Buffer.from(buffer, ...part).toString('base64');
const bufferOf = (text) => new Uint8Array(Buffer.from(text, 'base64')).buffer;

async function tagged(value) {
  if (value === undefined) return { $: 'undefined' };
  if (typeof value === 'number' && !Number.isFinite(value)) return { $: 'number', of: String(value) };
  if (value === null || ['string', 'number', 'boolean'].includes(typeof value)) return value;
  if (Array.isArray(value)) return Promise.all(Array.from(value, tagged));
  const kind = value[Symbol.toStringTag] ?? value.constructor?.name;
  if (kind in ARRAYS) return { $: kind, of: base64(value.buffer, value.byteOffset, value.byteLength) };
  if (kind === 'Map' || kind === 'Set') return { $: kind, of: await tagged([...value]) };
  if (kind === 'Blob') return { $: kind, of: base64(await value.arrayBuffer()) };
  if (kind === 'Object') return Object.fromEntries(await tagged(Object.entries(value)));
  throw new Error(`A fixture cannot hold a ${kind}.`);
}

function untagged(value) {
  if (value === null || typeof value !== 'object') return value;
  if (Array.isArray(value)) return value.map(untagged);
  const { $: kind, of } = value;
  if (!kind) return Object.fromEntries(untagged(Object.entries(value)));
  if (kind in ARRAYS) return new ARRAYS[kind](bufferOf(of));
  if (kind === 'Map' || kind === 'Set') return new globalThis[kind](untagged(of));
  if (kind === 'Blob') return new Blob([bufferOf(of)]);
  return kind === 'number' ? Number(of) : undefined;
}

export const pack = async (value) => gzipSync(JSON.stringify(await tagged(value)));
export const unpack = (bytes) => untagged(JSON.parse(gunzipSync(bytes).toString()));
