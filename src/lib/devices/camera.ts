// Pictures for the QR reader, from a camera or a photo.

/** Enough pixels for a sticker that fills a fifth of a photo, and few enough for a phone's memory. */
const LONGEST_SIDE = 2000;

export interface Camera {
  id: string;
  label: string;
}

const PROBLEMS: Record<string, string> = {
  NotAllowedError: 'This page was not allowed to use the camera. You can allow it in your browser’s settings.',
  NotFoundError: 'This device has no camera.',
  NotReadableError: 'Another app is using the camera.',
};

/** By default a camera on the back. Throws an error in plain words. */
export async function openCamera(id?: string): Promise<MediaStream> {
  const which = id ? { deviceId: { exact: id } } : { facingMode: 'environment' };
  try {
    return await navigator.mediaDevices.getUserMedia({ video: { ...which, width: 1280, height: 720 } });
  } catch (cause) {
    throw new Error((cause instanceof Error && PROBLEMS[cause.name]) || 'The camera did not start.', { cause });
  }
}

export const closeCamera = (stream: MediaStream): void => stream.getTracks().forEach((track) => track.stop());

/** Browsers name the cameras only while one is open. */
export async function listCameras(): Promise<Camera[]> {
  const cameras = (await navigator.mediaDevices.enumerateDevices()).filter(({ kind }) => kind === 'videoinput');
  return cameras.map(({ deviceId, label }, i) => ({ id: deviceId, label: label || `Camera ${i + 1}` }));
}

let canvas: HTMLCanvasElement | undefined;

function pixelsOf(image: CanvasImageSource, fullWidth: number, fullHeight: number): ImageData {
  const scale = Math.min(1, LONGEST_SIDE / Math.max(fullWidth, fullHeight));
  const [width, height] = [Math.ceil(fullWidth * scale), Math.ceil(fullHeight * scale)];
  canvas = Object.assign(canvas ?? document.createElement('canvas'), { width, height });
  const context = canvas.getContext('2d', { willReadFrequently: true });
  if (!context) throw new Error('This browser cannot read pictures.');
  // A transparent background would read as black.
  context.fillStyle = '#fff';
  context.fillRect(0, 0, width, height);
  context.drawImage(image, 0, 0, width, height);
  const pixels = context.getImageData(0, 0, width, height);
  // The picture holds the envelope secret.
  context.clearRect(0, 0, width, height);
  return pixels;
}

/** Undefined until the video has a picture. */
export const frameOf = (video: HTMLVideoElement): ImageData | undefined =>
  video.readyState >= video.HAVE_CURRENT_DATA && video.videoWidth > 0
    ? pixelsOf(video, video.videoWidth, video.videoHeight)
    : undefined;

export async function photoOf(file: Blob): Promise<ImageData> {
  const image = await createImageBitmap(file).catch((cause: unknown) => {
    throw new Error('This file is not a picture that this browser can open.', { cause });
  });
  try {
    return pixelsOf(image, image.width, image.height);
  } finally {
    image.close();
  }
}
