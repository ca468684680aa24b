import type { Bytes } from '../../base/bytes';
import { readAtMost } from '../../base/streams';
import { MOST_CERTIFICATE_BYTES, parseCertificate, type Certificate } from '../../roll/certificate';
import { elementsIn } from '../../roll/der';
import { send, STATUS, INS, unexpected } from './apdu';
import { CardError, fault } from './errors';
import { PIV_TAG, SIGNATURE_CERTIFICATE } from './piv-names';
import type { CardLink } from './reader';
import { tlv, valueAt } from './tlv';

const [SEQUENCE, GZIP] = [0x30, 0x1f];

/** Issuers disagree on the flag for compression, so the first byte decides. */
async function expanded(stored: Bytes): Promise<Bytes> {
  if (stored[0] === SEQUENCE) return stored;
  const expander = new DecompressionStream(stored[0] === GZIP ? 'gzip' : 'deflate');
  const der = await readAtMost(new Blob([stored]).stream().pipeThrough(expander), MOST_CERTIFICATE_BYTES);
  if (!der) throw fault('its certificate is too long');
  return der;
}

/** The certificate of key 9C, which needs no PIN. */
export async function readCertificate(link: CardLink): Promise<Certificate> {
  const data = tlv(PIV_TAG.objectName, SIGNATURE_CERTIFICATE);
  const reply = await send(link, { head: [INS.getData, 0x3f, 0xff], data, reads: true });
  if (reply.status === STATUS.notFound) throw new CardError('no-signing-key');
  if (reply.status !== STATUS.ok) throw unexpected('reading the certificate', reply);
  try {
    const stored = valueAt(reply.data, PIV_TAG.object, PIV_TAG.certificate);
    if (!stored?.length) throw new CardError('no-signing-key');
    // Padding may follow it.
    const [{ whole }] = elementsIn(await expanded(stored));
    return parseCertificate(whole.slice());
  } catch (error) {
    throw error instanceof CardError ? error : fault('its certificate is damaged');
  }
}
