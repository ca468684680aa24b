import type { Bytes } from '../../base/bytes';
import { encode, type Codec } from '../../base/codec';
import { InputError } from '../../base/errors';
import type { Signer } from '../../crypto/ed25519';
import type { Random } from '../../crypto/random';
import type { BlobSink } from '../../crypto/table';
import { signEntry, type Body, type EntryType } from '../entries';
import { actorOf, type Actor } from '../state';
import type { View } from '../view';

/** What one role works with. Its actions put blobs in the outbox, and return signed entries for the board. */
export class Desk {
  constructor(
    readonly view: View,
    readonly signer: Signer,
    readonly outbox: BlobSink,
    readonly random: Random,
  ) {
    if (random.seeded && view.state.charter.mode === 'live') {
      throw new InputError('Seeded randomness is for rehearsals, and this election is live.');
    }
  }

  get actor(): Actor {
    const actor = actorOf(this.view.state, this.signer.publicKey);
    if (!actor) throw new InputError('This key has no role in this election.');
    return actor;
  }

  sign<Type extends EntryType>(type: Type, body: Body<Type>): Promise<Bytes> {
    return signEntry(this.signer, this.view.state.election, type, body);
  }

  put<T>(codec: Codec<T>, value: T): Promise<Bytes> {
    return this.outbox.put(encode(codec, value));
  }

  /** For work that must not take any part of the record on trust. */
  requireProofs(): void {
    if (this.view.depth !== 'proofs') throw new InputError("The record's proofs must be checked first.");
  }
}
