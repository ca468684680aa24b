// Reads QR codes from pictures: with @zxing/browser, and with zxing-wasm for those that it misses.
import { BrowserQRCodeReader } from '@zxing/browser';
import { BinaryBitmap, HybridBinarizer, RGBLuminanceSource } from '@zxing/library';

export interface Frame {
  width: number;
  height: number;
  /** Red, green, blue and alpha. */
  data: Uint8ClampedArray<ArrayBuffer>;
}

const reader = new BrowserQRCodeReader();

export function readWithScript({ data, width, height }: Frame): string | undefined {
  const grey = new Uint8ClampedArray(width * height);
  for (let i = 0; i < grey.length; i++) grey[i] = (data[4 * i] + 2 * data[4 * i + 1] + data[4 * i + 2]) >> 2;
  try {
    const bitmap = new BinaryBitmap(new HybridBinarizer(new RGBLuminanceSource(grey, width, height)));
    return reader.decodeBitmap(bitmap).getText();
  } catch {
    return undefined;
  }
}

/** Every code in the picture, as an envelope may carry the post's own beside ours. */
export type WasmReader = (frame: Frame) => Promise<string[]>;

/** Takes the bytes of zxing_reader.wasm, which the library would otherwise fetch from a CDN. */
export async function startWasmReader(wasmBinary: ArrayBuffer): Promise<WasmReader> {
  const { prepareZXingModule, readBarcodes } = await import('zxing-wasm/reader');
  await prepareZXingModule({ overrides: { wasmBinary, locateFile: (name: string) => name }, fireImmediately: true });
  return async (frame) => {
    const found = await readBarcodes(frame as ImageData, { formats: ['QRCode'], maxNumberOfSymbols: 4 });
    return found.filter(({ isValid }) => isValid).map(({ text }) => text);
  };
}
