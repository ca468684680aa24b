// What the ZIP reader and writer share. Numbers in a ZIP file are little-endian.

export const LOCAL_HEADER = { signature: 0x04034b50, length: 30 };
export const CENTRAL_HEADER = { signature: 0x02014b50, length: 46 };
export const END = { signature: 0x06054b50, length: 22 };
export const ZIP64_END = { signature: 0x06064b50, length: 56 };
export const ZIP64_LOCATOR = { signature: 0x07064b50, length: 20 };

export const ZIP64_EXTRA_ID = 0x0001;
export const STORED = 0;
export const DEFLATED = 8;

/** A field with this value leaves the real one to a Zip64 record. */
export const MAX_16 = 0xffff;
export const MAX_32 = 0xffffffff;

export const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
