// The two signed files between the state and a county without MERGE: a draw list goes out, and a return comes back.
import { equal, type Bytes } from '../base/bytes';
import { encode, fixed, list, optional, sized, struct, type Value } from '../base/codec';
import { InputError } from '../base/errors';
import { readTagged, writeTagged } from '../base/tagged';
import { verifySignature, type Signer } from '../crypto/ed25519';
import { frame } from '../crypto/transcript';
import { directoryFrom, type Directory } from '../directory/directory';
import { CONTEST } from '../election/definition-codec';
import { LIMITS } from '../election/limits';
import { contestList, hash, index, label, MOST_LOCAL_CARDS, position, prose, signingKey } from '../protocol/fields';
import { Refusal } from '../protocol/findings';
import { AUDITORS, CONTEST_COUNTS, NOTES, READING } from '../protocol/packet';

const signature = fixed(64);
const contests = list(CONTEST, LIMITS.contests);

/** `round` is null for the hand count. */
const addressed = { county: index, round: optional(index) };

/** It holds no record of any paper, so the audit board reads them blind. */
const DRAW_LIST = struct({
  /** The directory's first entry, which gives its fingerprint and its key. */
  founding: sized(1000),
  ...addressed,
  name: label,
  contests,
  papers: list(
    struct({
      ...{ position, contests: contestList },
      ...{ container: prose, tabulator: prose, batchName: prose, imprintedId: prose },
    }),
    MOST_LOCAL_CARDS,
  ),
  byHand: contestList,
});
export type DrawList = Value<typeof DRAW_LIST>;

const RETURN = struct({
  directory: hash,
  ...addressed,
  /** As the draw list had them, or the state could show the audit board one order of names and score another. */
  contests,
  papers: list(struct({ position, reading: optional(READING) }), MOST_LOCAL_CARDS),
  counts: CONTEST_COUNTS,
  auditors: AUDITORS,
  notes: NOTES,
  key: signingKey,
});
export type Return = Value<typeof RETURN>;

const SIGNED_LIST = struct({ list: DRAW_LIST, signature });
const SIGNED_RETURN = struct({ body: RETURN, signature });

const listMessage = (drawn: DrawList): Bytes => frame('draw-list', encode(DRAW_LIST, drawn));
const returnMessage = (body: Return): Bytes => frame('audit-return', encode(RETURN, body));

export const writeDrawList = async (office: Signer, drawn: DrawList): Promise<Bytes> =>
  writeTagged('draw-list', SIGNED_LIST, { list: drawn, signature: await office.sign(listMessage(drawn)) });

/** Its reader must hold the directory's fingerprint to the state's notice. Throws an InputError. */
export async function readDrawList(name: string, bytes: Bytes): Promise<{ list: DrawList; directory: Directory }> {
  const { list: drawn, signature } = readTagged(name, 'draw-list', SIGNED_LIST, bytes);
  const damaged = new InputError(`${name} is damaged, or is not signed by the state. Ask for it again.`);
  let directory: Directory;
  try {
    directory = directoryFrom(name, drawn.founding);
  } catch (error) {
    throw error instanceof Refusal ? damaged : error;
  }
  const named = [...drawn.byHand, ...drawn.papers.flatMap(({ contests }) => contests)];
  const isSigned = await verifySignature(directory.charter.key, listMessage(drawn), signature);
  if (!isSigned || named.some((contest) => contest >= drawn.contests.length)) throw damaged;
  return { list: drawn, directory };
}

export async function writeReturn(county: Signer, filled: Omit<Return, 'key'>): Promise<Bytes> {
  const body = { ...filled, key: county.publicKey };
  return writeTagged('audit-return', SIGNED_RETURN, { body, signature: await county.sign(returnMessage(body)) });
}

/** Whether its readings are of these contests and options, under these names. */
export const isReadAs = (filled: Return, planned: Return['contests']): boolean =>
  equal(encode(contests, filled.contests), encode(contests, planned));

/** Whose key signed it is for the state to confirm with the county. Throws an InputError. */
export async function readReturn(name: string, bytes: Bytes, directory: Bytes): Promise<Return> {
  const { body, signature } = readTagged(name, 'audit-return', SIGNED_RETURN, bytes);
  if (!(await verifySignature(body.key, returnMessage(body), signature))) {
    throw new InputError(`${name} has been changed since it was signed. Ask the county for it again.`);
  }
  if (!equal(body.directory, directory)) throw new InputError(`${name} belongs to another audit.`);
  return body;
}
