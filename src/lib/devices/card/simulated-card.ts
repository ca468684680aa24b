// A PIV card in software, with key 9C alone, for rehearsals and tests. It keeps nothing secret from its own process.
import { pow } from '@noble/curves/abstract/modular.js';
import { p256, p384 } from '@noble/curves/nist.js';
import { bytesToNumberBE, numberToBytesBE } from '@noble/curves/utils.js';
import { concat, equal, fromHex, type Bytes } from '../../base/bytes';
import { DecodeError } from '../../base/codec';
import { CHAINED, INS, MORE_TO_READ, STATUS } from './apdu';
import { ALGORITHM_BY_WIDTH, APPLICATION_PIN, LOG_OUT, PIN_BYTES, pinBlock } from './piv-names';
import { PIV_AID, PIV_TAG, SIGNATURE_CERTIFICATE, SIGNATURE_KEY } from './piv-names';
import { tlv, valueAt } from './tlv';

/** For RSA, `secret` is the private exponent. */
export type PrivateCardKey =
  { algorithm: 'p256' | 'p384'; secret: Bytes } | { algorithm: 'rsa'; secret: Bytes; modulus: Bytes };

export interface CardContents {
  key: PrivateCardKey;
  /** DER, or DER gzipped. */
  certificate: Bytes;
  pin: string;
  /** How many are left: 0 is a locked card. A right PIN restores them, to 3 at least. */
  tries?: number;
}

const [WRONG_LENGTH, WRONG_STATE, WRONG_DATA, WRONG_P1_P2] = [0x6700, 0x6985, 0x6a80, 0x6a86];
const [NO_SUCH_KEY, NO_SUCH_COMMAND, NO_SUCH_CLASS, TRIES_LEFT] = [0x6a88, 0x6d00, 0x6e00, 0x63c0];
const [USUAL_TRIES, LONGEST_COMMAND, RID_BYTES] = [3, 1024, 5];
const FULL_AID = concat([PIV_AID, fromHex('0100')]);
const PROPERTIES = tlv(
  0x61,
  tlv(0x4f, FULL_AID.subarray(RID_BYTES)),
  tlv(0x79, tlv(0x4f, FULL_AID.subarray(0, RID_BYTES))),
);
const NOTHING = new Uint8Array();

/** A status, or data that comes with 9000. */
type Outcome = number | Bytes;

export class SimulatedCard {
  readonly #contents: CardContents;
  #tries: number;
  #verified = false;
  /** PIN Always: the last command was a right PIN. */
  #maySign = false;
  #chain = NOTHING;
  #unread = NOTHING;

  constructor(contents: CardContents) {
    this.#contents = contents;
    this.#tries = contents.tries ?? USUAL_TRIES;
  }

  get triesLeft(): number {
    return this.#tries;
  }

  /** As when the power goes. */
  reset(): void {
    this.#verified = this.#maySign = false;
    this.#chain = this.#unread = NOTHING;
  }

  /** Without an Le, as under T=0, any data waits for GET RESPONSE. */
  answer(apdu: Bytes): Bytes {
    const length = apdu.length > 5 ? apdu[4] : 0;
    const rest = apdu.subarray(length > 0 ? 5 + length : 4);
    const fits = apdu.length >= (length > 0 ? 5 + length : 4) && rest.length <= 1;
    const outcome = fits ? this.#take(apdu, apdu.slice(5, 5 + length)) : WRONG_LENGTH;
    if (typeof outcome === 'number') return Uint8Array.of(outcome >> 8, outcome);
    const most = rest.length === 0 ? 0 : rest[0] || 256;
    this.#unread = outcome.subarray(most);
    const left = this.#unread.length;
    const status = left === 0 ? STATUS.ok : (MORE_TO_READ << 8) | (left > 255 ? 0 : left);
    return concat([outcome.subarray(0, most), Uint8Array.of(status >> 8, status)]);
  }

  #take([cla, ins, p1, p2]: Bytes, data: Bytes): Outcome {
    const [maySign, chain, unread] = [this.#maySign, concat([this.#chain, data]), this.#unread];
    [this.#maySign, this.#chain, this.#unread] = [false, NOTHING, NOTHING];
    if (cla === CHAINED && ins === INS.authenticate) {
      if (chain.length > LONGEST_COMMAND) return WRONG_LENGTH;
      [this.#maySign, this.#chain] = [maySign, chain];
      return STATUS.ok;
    }
    if (cla !== 0) return NO_SUCH_CLASS;
    try {
      switch (ins) {
        case INS.select:
          return p1 === 4 && data.length >= RID_BYTES && equal(data, FULL_AID.subarray(0, data.length))
            ? PROPERTIES
            : STATUS.notFound;
        case INS.getData:
          return p1 === 0x3f && p2 === 0xff ? this.#object(data) : WRONG_P1_P2;
        case INS.getResponse:
          return unread.length > 0 ? unread : WRONG_STATE;
        case INS.verify:
          return p2 === APPLICATION_PIN ? this.#verify(p1, data) : NO_SUCH_KEY;
        case INS.authenticate:
          return p2 !== SIGNATURE_KEY ? WRONG_P1_P2 : maySign ? this.#sign(p1, chain) : STATUS.notVerified;
        default:
          return NO_SUCH_COMMAND;
      }
    } catch (error) {
      if (error instanceof DecodeError) return WRONG_DATA;
      throw error;
    }
  }

  #object(request: Bytes): Outcome {
    if (!equal(valueAt(request, PIV_TAG.objectName) ?? NOTHING, SIGNATURE_CERTIFICATE)) return STATUS.notFound;
    const { certificate } = this.#contents;
    const info = tlv(PIV_TAG.certificateInfo, Uint8Array.of(certificate[0] === 0x1f ? 1 : 0));
    return tlv(PIV_TAG.object, tlv(PIV_TAG.certificate, certificate), info, tlv(0xfe));
  }

  #verify(p1: number, block: Bytes): Outcome {
    if (p1 === LOG_OUT && block.length === 0) {
      this.#verified = false;
      return STATUS.ok;
    }
    if (p1 !== 0) return WRONG_P1_P2;
    if (this.#tries === 0) return STATUS.blocked;
    if (block.length === 0) return this.#verified ? STATUS.ok : TRIES_LEFT + this.#tries;
    if (block.length !== PIN_BYTES) return WRONG_DATA;
    this.#verified = this.#maySign = equal(block, pinBlock(this.#contents.pin));
    this.#tries = this.#verified ? Math.max(USUAL_TRIES, this.#contents.tries ?? 0) : this.#tries - 1;
    return this.#verified ? STATUS.ok : TRIES_LEFT + this.#tries;
  }

  #sign(algorithm: number, request: Bytes): Outcome {
    const { key } = this.#contents;
    const { length: width } = key.algorithm === 'rsa' ? key.modulus : key.secret;
    if (algorithm !== ALGORITHM_BY_WIDTH[width]) return WRONG_P1_P2;
    const challenge = valueAt(request, PIV_TAG.authentication, PIV_TAG.challenge);
    if (challenge?.length !== width) return WRONG_DATA;
    let signature: Uint8Array;
    if (key.algorithm === 'rsa') {
      const [block, secret, modulus] = [challenge, key.secret, key.modulus].map((bytes) => bytesToNumberBE(bytes));
      if (block >= modulus) return WRONG_DATA;
      signature = numberToBytesBE(pow(block, secret, modulus), width);
    } else {
      const curve = key.algorithm === 'p256' ? p256 : p384;
      signature = curve.sign(challenge, key.secret, { prehash: false, lowS: false, format: 'der' });
    }
    return tlv(PIV_TAG.authentication, tlv(PIV_TAG.response, signature));
  }
}
