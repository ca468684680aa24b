export interface Scanner {
  /** Uses up the picture. A `patient` reading waits until the better reader has loaded. */
  read(picture: ImageData, patient: boolean): Promise<{ code: string } | { otherCode: boolean }>;
  stop(): void;
}

/** Reads the QR codes whose text starts with `prefix`. */
export type StartScanner = (prefix: string) => Scanner;
