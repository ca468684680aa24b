// The PIV client (NIST SP 800-73, part 2): the signature certificate, the PIN, and signing with key 9C.
import { sha256, sha384 } from '@noble/hashes/sha2.js';
import { concat, fromHex, type Bytes } from '../../base/bytes';
import { normalizeCardSignature, verifyCardSignature, type CardKey } from '../../crypto/card-signature';
import { cardKeyOf, type Certificate } from '../../roll/certificate';
import { padded, rawSignature } from '../../roll/x509';
import { INS, send, STATUS, unexpected, type Reply } from './apdu';
import { CardError, fault } from './errors';
import { readCertificate } from './piv-certificate';
import { ALGORITHM_BY_WIDTH, APPLICATION_PIN, isWellFormedPin, LOG_OUT, pinBlock } from './piv-names';
import { PIV_AID, PIV_TAG, SIGNATURE_KEY } from './piv-names';
import type { CardLink } from './reader';
import { tlv, valueAt } from './tlv';

export { CardError, isWellFormedPin };

export interface PivCard {
  certificate: Certificate;
  key: CardKey;
  simulated: boolean;
  /** As the card last told it. Null if it did not, and after a right PIN. */
  triesLeft: number | null;
  /**
   * Sends the PIN once, and gives a signature that `verifyCardSignature` has accepted. A PIN that is not 6 to 8 digits
   * is 'wrong-pin' without reaching the card.
   */
  sign(message: Bytes, pin: string): Promise<Bytes>;
}

/** RFC 8017, 9.2: what stands before a SHA-256 hash in an RSA block. */
const DIGEST_INFO = fromHex('3031300d060960864801650304020105000420');

/** The card neither hashes nor pads. */
function challengeFor({ algorithm, key }: CardKey, message: Bytes): Bytes {
  if (algorithm !== 'rsa') return (algorithm === 'p256' ? sha256 : sha384)(message) as Bytes;
  const tail = concat([Uint8Array.of(0), DIGEST_INFO, sha256(message)]);
  const modulusBytes = key.length - 4;
  return concat([Uint8Array.of(0, 1), new Uint8Array(modulusBytes - 2 - tail.length).fill(0xff), tail]);
}

function signatureIn({ data }: Reply, key: CardKey, width: number): Bytes {
  try {
    const value = valueAt(data, PIV_TAG.authentication, PIV_TAG.response) ?? new Uint8Array();
    if (key.algorithm === 'rsa') return padded(value, width);
    return normalizeCardSignature(key, rawSignature(value, width));
  } catch {
    throw fault('its signature is damaged');
  }
}

const select = (link: CardLink): Promise<Reply> => send(link, { head: [INS.select, 4, 0], data: PIV_AID, reads: true });

const triesIn = ({ status }: Reply): number | null =>
  status === STATUS.blocked ? 0 : status >> 4 === 0x63c ? status & 0xf : null;

/** A VERIFY without a PIN costs no try. */
const askTries = async (link: CardLink): Promise<number | null> =>
  triesIn(await send(link, { head: [INS.verify, 0, APPLICATION_PIN] }));

/** Cards older than SP 800-73-4 have no command for it, but a CAC forgets its PIN when it is selected again. */
async function logOut(link: CardLink): Promise<void> {
  try {
    const { status } = await send(link, { head: [INS.verify, LOG_OUT, APPLICATION_PIN] });
    if (status !== STATUS.ok) await select(link);
  } catch {
    // A card that has been pulled out has forgotten the PIN, and its signature is good all the same.
  }
}

async function sendPin(link: CardLink, pin: string): Promise<Reply> {
  try {
    return await send(link, { head: [INS.verify, 0, APPLICATION_PIN], data: pinBlock(pin) });
  } catch (error) {
    // The card may have accepted it.
    await logOut(link);
    throw error;
  }
}

async function refusalOf(link: CardLink, reply: Reply): Promise<CardError> {
  // Some CACs answer a wrong PIN with no count.
  const uncounted = reply.status === STATUS.notVerified || reply.status === 0x6300;
  const tries = uncounted ? await askTries(link).catch(() => null) : triesIn(reply);
  if (tries === null && !uncounted) return unexpected('checking the PIN', reply);
  return new CardError(tries === 0 ? 'locked' : 'wrong-pin', '', tries);
}

async function signOnce(link: CardLink, card: PivCard, message: Bytes, pin: string): Promise<Bytes> {
  const challenge = challengeFor(card.key, message);
  const request = tlv(PIV_TAG.authentication, tlv(PIV_TAG.response), tlv(PIV_TAG.challenge, challenge));
  // The PIN goes only to a card that has just answered as a PIV card.
  const selected = await select(link);
  if (selected.status !== STATUS.ok) throw unexpected('selecting PIV', selected);

  card.triesLeft = null;
  const verified = await sendPin(link, pin);
  if (verified.status !== STATUS.ok) {
    const refusal = await refusalOf(link, verified);
    card.triesLeft = refusal.triesLeft;
    throw refusal;
  }
  try {
    const algorithm = ALGORITHM_BY_WIDTH[challenge.length];
    const reply = await send(link, { head: [INS.authenticate, algorithm, SIGNATURE_KEY], data: request, reads: true });
    if (reply.status !== STATUS.ok) throw unexpected('signing', reply);
    const signature = signatureIn(reply, card.key, challenge.length);
    if (await verifyCardSignature(card.key, message, signature)) return signature;
    throw fault('its signature does not match its certificate');
  } finally {
    await logOut(link);
  }
}

/** Spends no PIN try. It and `sign` throw CardError alone. Whether the certificate is in date is the caller's to check. */
export async function openCard(link: CardLink): Promise<PivCard> {
  if ((await select(link)).status !== STATUS.ok) throw new CardError('not-piv');
  const certificate = await readCertificate(link);
  const key = cardKeyOf(certificate);
  if (!key) throw new CardError('unsupported-key');
  const triesLeft = await askTries(link);
  if (triesLeft === 0) throw new CardError('locked', '', 0);

  let signing = false;
  const card: PivCard = {
    ...{ certificate, key, triesLeft, simulated: link.simulated === true },
    async sign(message, pin) {
      if (card.triesLeft === 0) throw new CardError('locked', '', 0);
      if (!isWellFormedPin(pin)) throw new CardError('wrong-pin', 'a PIN has 6 to 8 digits', card.triesLeft);
      // A double tap must not cost two tries.
      if (signing) throw fault('it is already signing');
      signing = true;
      return signOnce(link, card, message, pin).finally(() => (signing = false));
    },
  };
  return card;
}
