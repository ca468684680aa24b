// The parameters, the manifest and the guardians' keys.
import { concat, equal, u32, utf8, type Bytes } from '../base/bytes';
import { quote } from '../base/messages';
import { CURVE_B, FIELD_PRIME, fromInteger, toInteger } from '../crypto/public-points';
import { G, IDENTITY } from '../group/constants';
import { POINT, SCALAR, type Points } from '../group/group';
import { item } from '../group/vectors';
import { multiples, scaled } from './arithmetic';
import { fail, firstRepeat } from './fault';
import type { Field, Proof } from './field';
import { compress, H, ORDER, VARIANTS, type ToScalar } from './hash';
import { FILES } from './layout';
import { EGK_LIMITS } from './limits';
import { parseManifest, type Manifest } from './manifest';
import { fieldOf, readBytes, readJson, type Reader } from './read';

export interface Charter extends Reader {
  root: string;
  manifest: Manifest;
  guardians: number;
  quorum: number;
  isChained: boolean;
  baux0: Bytes;
  /** The hashes of the parameters, and of those with the manifest and the quorum. */
  Hp: Bytes;
  Hb: Bytes;
}

export interface Election extends Charter {
  K: Points;
  /** The hash of Hb and K: the election's ID. */
  He: Bytes;
  variant: string;
  Q: ToScalar;
}

const VERSION = 'v2.1.0';
/** In the order in which they are hashed. The group's order is not. */
const HASHED = {
  a: FIELD_PRIME - 3n,
  b: CURVE_B,
  primeModulus: FIELD_PRIME,
  'g.x': toInteger(item(G, SCALAR, 0)),
  'g.y': toInteger(item(G, SCALAR, 1)),
  h: 1n,
};

function checkConstants(root: Field): void {
  root.at('name').is('P-256');
  root.at('type').is('EllipticCurve');
  root.at('protocolVersion').is(VERSION);
  const constants = root.at('constants');
  for (const [name, value] of Object.entries({ ...HASHED, order: ORDER })) constants.at(name).is(value.toString(16));
}

export async function readCharter(reader: Reader, root: string): Promise<Charter> {
  await readJson(reader, root + FILES.constants, checkConstants);
  const bytes = await readBytes(reader.source, root + FILES.manifest, EGK_LIMITS.fileBytes);
  const Hp = H(utf8(VERSION.padEnd(32, '\0')), 0x00, ...Object.values(HASHED).map(fromInteger));
  const Hm = H(Hp, 0x01, u32(bytes.length), bytes);
  const manifest = parseManifest(fieldOf(root + FILES.manifest, bytes, EGK_LIMITS.fileBytes));
  return readJson(reader, root + FILES.config, (config) => {
    config.at('config_version').is(VERSION.slice(1));
    const guardians = config.at('number_of_guardians').integer(1, EGK_LIMITS.guardians);
    const quorum = config.at('quorum').integer(1, guardians);
    const Hb = H(Hp, 0x02, Hm, u32(guardians), u32(quorum));
    config.at('parameter_base_hash').isHash(Hp, "the hash of P-256's parameters");
    config.at('manifest_hash').isHash(Hm, `the hash of ${root}${FILES.manifest}`);
    config.at('election_base_hash').isHash(Hb, 'the hash of the manifest, the number of guardians and the quorum');
    const isChained = config.at('chain_confirmation_codes').flag();
    return { ...reader, root, manifest, guardians, quorum, isChained, baux0: config.at('baux0').bytes(), Hp, Hb };
  });
}

interface Coefficient extends Proof {
  guardian: string;
  /** The guardian's coordinate, and the coefficient's position. */
  i: number;
  j: number;
  key: Points;
  place: string;
}

function parseCoefficients(list: Field, { guardians, quorum }: Charter): Coefficient[] {
  const fields = list.list(guardians);
  for (const key of ['guardian_id', 'x_coordinate']) {
    const repeat = firstRepeat(fields.map((field) => field.at(key).value));
    if (repeat) fields[repeat[1]].at(key).fail('another guardian has this too');
  }
  return fields.flatMap((field) => {
    const [guardian, i] = [field.at('guardian_id').text(), field.at('x_coordinate').integer(1)];
    const proofs = field.at('coefficient_proofs').list(quorum);
    return proofs.map((proof, j) => {
      return { guardian, i, j, key: proof.at('public_key').point(), ...proof.proof(), place: proof.place };
    });
  });
}

/** Checks each Schnorr proof, and returns the variant that they were made with. */
async function checkCoefficients({ engine, Hp }: Charter, all: Coefficient[]): Promise<string> {
  const of = (name: 'key' | 'c' | 'v'): Bytes => concat(all.map((coefficient) => coefficient[name]));
  const h = engine.group.add(await multiples(engine, G, of('v')), await scaled(engine, of('key'), of('c')));
  const hashes = all.map(({ i, j, key }, n) => H(Hp, 0x10, u32(i), u32(j), compress(key, item(h, POINT, n))));
  const holds = (variant: string, n: number): boolean => equal(VARIANTS[variant](hashes[n]), all[n].c);
  const variant = Object.keys(VARIANTS).find((name) => holds(name, 0));
  const bad = all.find((_, n) => !variant || !holds(variant, n));
  if (variant && !bad) return variant;
  const { place, guardian } = bad ?? all[0];
  return fail(place, 'the proof that the guardian knows this key is false', `the guardian ${quote(guardian)}`);
}

export async function readElection(charter: Charter): Promise<Election> {
  const { file, K, coefficients } = await readJson(charter, charter.root + FILES.keys, (file) => ({
    file,
    K: file.at('joint_public_key').point(),
    coefficients: parseCoefficients(file.at('guardians'), charter),
  }));
  const variant = await checkCoefficients(charter, coefficients);
  const keys = concat(coefficients.filter(({ j }) => j === 0).map(({ key }) => key));
  const joint = file.at('joint_public_key');
  if (!equal(K, charter.engine.group.sumColumns(keys, 1))) joint.fail("this is not the sum of the guardians' keys");
  if (equal(K, IDENTITY)) joint.fail("the guardians' keys cancel out, so nothing is secret");
  const He = H(charter.Hb, 0x12, compress(K));
  file.at('extended_base_hash').isHash(He, 'the hash of the set-up and the joint key');
  return { ...charter, K, He, variant, Q: VARIANTS[variant] };
}

export const requireElectionId = ({ He }: Election, file: Field, key = 'election_id'): void =>
  file.at(key).isHash(He, "this election's ID");
