const CARD_TROUBLE = {
  'not-piv': 'This is not a CAC or PIV card.',
  'no-signing-key': 'This card has no digital signature certificate.',
  'unsupported-key': 'This card’s key is not RSA-2048, RSA-3072, P-256 or P-384, so it cannot sign a ballot.',
  locked: 'This card is locked after too many wrong PINs. The office that issued it can unlock it.',
  'wrong-pin': 'That is not this card’s PIN.',
  removed: 'The card was taken out.',
  fault: 'The card could not be read. Take it out and put it in again.',
};

/** `detail` is for whoever mends the fault. It never holds a command's data. */
export class CardError extends Error {
  override name = 'CardError';
  readonly kind: keyof typeof CARD_TROUBLE;
  /** Null if the card does not say. */
  readonly triesLeft: number | null;

  constructor(kind: CardError['kind'], detail = '', triesLeft: number | null = null) {
    super(CARD_TROUBLE[kind] + (detail && ` (${detail})`));
    this.kind = kind;
    this.triesLeft = triesLeft;
  }
}

export const fault = (detail: string): CardError => new CardError('fault', detail);

const READER_TROUBLE = {
  'no-api':
    'This browser cannot use a card reader. Install the kiosk as an Isolated Web App in Chrome or Chromium, on a computer.',
  none: 'No card reader was found. Plug one in, and choose it if the browser asks.',
  protected:
    'The browser does not let an ordinary web page use this card reader. Install the kiosk as an Isolated Web App in Chrome or Chromium, and open it from there.',
  busy: 'Something else holds the card reader. Close other kiosk windows. On Linux, stop pcscd and give this user access to the reader. On Windows, give the reader the WinUSB driver.',
  unsupported: 'This device does not work as a card reader here. Use a USB CCID reader for contact cards.',
};

export class ReaderError extends Error {
  override name = 'ReaderError';
  readonly kind: keyof typeof READER_TROUBLE;

  constructor(kind: ReaderError['kind'], detail = '') {
    super(READER_TROUBLE[kind] + (detail && ` (${detail})`));
    this.kind = kind;
  }
}
