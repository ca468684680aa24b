// Pictures of stickers, for Chromium's fake camera and as photos.
import { renameSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import encodeQR from 'qr';

const [WIDTH, HEIGHT] = [1280, 720];

/** Chromium opens it afresh each time that the camera starts. */
export const CAMERA_FILE = join(tmpdir(), `merge-vote-camera-${process.pid}.y4m`);

export const CAMERA_FLAGS = [
  '--use-fake-device-for-media-stream',
  '--use-fake-ui-for-media-stream',
  `--use-file-for-fake-video-capture=${CAMERA_FILE}`,
];

/** One byte of grey for each pixel. `scale` is in pixels a module. */
export function pictureOf(text, { scale = 7, degrees = 0, shear = 0 } = {}) {
  const modules = encodeQR(text, 'raw', { ecc: 'medium', border: 4 });
  const [cos, sin] = [Math.cos, Math.sin].map((ratio) => ratio((degrees * Math.PI) / 180) / scale);
  const grey = new Uint8Array(WIDTH * HEIGHT);
  for (let i = 0; i < grey.length; i++) {
    const y = Math.floor(i / WIDTH) - HEIGHT / 2;
    const x = (i % WIDTH) - WIDTH / 2 + shear * y;
    const [row, column] = [y * cos - x * sin, x * cos + y * sin].map((at) => Math.floor(at + modules.length / 2));
    grey[i] = modules[row]?.[column] ? 30 : 225;
  }
  return grey;
}

/** The same from a screenshot, which the browser decodes. */
export async function pictureFrom(page, png) {
  const grey = await page.evaluate(
    async ([base64, width, height]) => {
      const image = await createImageBitmap(new Blob([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))]));
      const context = new OffscreenCanvas(width, height).getContext('2d');
      context.drawImage(image, 300, 0, (image.width * height) / image.height, height);
      const green = context.getImageData(0, 0, width, height).data.filter((_, i) => i % 4 === 1);
      return btoa(Array.from(green, (byte) => String.fromCharCode(byte)).join(''));
    },
    [png.toString('base64'), WIDTH, HEIGHT],
  );
  return Buffer.from(grey, 'base64');
}

/** Each picture stays in view for half a second, round and round. */
export function showToCamera(...pictures) {
  const colourless = Buffer.alloc((WIDTH * HEIGHT) / 2, 128);
  const frames = pictures.flatMap((grey) =>
    Array(5)
      .fill([Buffer.from('FRAME\n'), grey, colourless])
      .flat(),
  );
  const header = Buffer.from(`YUV4MPEG2 W${WIDTH} H${HEIGHT} F10:1 Ip A1:1 C420jpeg\n`);
  // A camera that is still closing may have the old file mapped.
  writeFileSync(`${CAMERA_FILE}.new`, Buffer.concat([header, ...frames]));
  renameSync(`${CAMERA_FILE}.new`, CAMERA_FILE);
}

/** As a 24-bit BMP, whose rows run from the top if its height is negative. */
export function photo(grey) {
  const buffer = Buffer.alloc(54 + 3 * grey.length);
  buffer.write('BM');
  const fields = { 2: buffer.length, 10: 54, 14: 40, 18: WIDTH, 22: -HEIGHT, 26: 1 + (24 << 16) };
  for (const [at, value] of Object.entries(fields)) buffer.writeInt32LE(value, Number(at));
  for (let i = 0; i < 3 * grey.length; i++) buffer[54 + i] = grey[Math.floor(i / 3)];
  return { name: 'photo.bmp', mimeType: 'image/bmp', buffer };
}
