const ADVICE = 'Use a current version of Chrome, Edge, Firefox or Safari.';

/** What this browser lacks, in plain words, if it lacks anything. */
export function missingSupport(): string | undefined {
  if (!globalThis.crypto?.subtle) {
    return isSecureContext
      ? `This browser has no built-in cryptography (WebCrypto). ${ADVICE}`
      : 'Browsers offer their cryptography (WebCrypto) only on a secure address. Open this page through https:// or on localhost.';
  }
  if (typeof WebAssembly === 'undefined') {
    return `This browser has no WebAssembly, or a security setting has turned it off. ${ADVICE}`;
  }
  if (typeof Worker === 'undefined') return `This browser cannot work in the background (Web Workers). ${ADVICE}`;
  return undefined;
}
