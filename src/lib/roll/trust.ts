// Whether a card's certificate is good: the checks of RFC 5280 section 6, without policies or name constraints.
import { equal } from '../base/bytes';
import { groupBy } from '../base/lists';
import { quote } from '../formats/messages';
import { cardIdOf } from './card-id';
import { cardKeyOf, OID, USAGE, type Certificate } from './certificate';
import type { RevocationList } from './revocation-list';
import { isAcceptedSigning, isSignedWith, shownName, type Name, type Signed } from './x509';

/** A `problem` bars the card. A `caution` does not. */
export interface Standing {
  problem: string | null;
  caution: string | null;
}

const MOST_AUTHORITIES_IN_CHAIN = 6;
const UNDERSTOOD: string[] = [OID.keyUsage, OID.altName, OID.basicConstraints, OID.policies];

const day = (time: number): string => new Date(time).toISOString().slice(0, 10);
const named = (name: Name): string => quote(shownName(name));
const barred = (problem: string): Standing => ({ problem, caution: null });
const permits = ({ usage }: Certificate, bit: number): boolean => usage === null || (usage & bit) !== 0;

/** What is wrong with any certificate of a chain on its own, to follow its name. */
function flawIn({ notBefore, notAfter, extensions }: Certificate, now: number): string | undefined {
  if (now < notBefore) return `is not valid until ${day(notBefore)}`;
  if (now > notAfter) return `expired on ${day(notAfter)}`;
  const unknown = [...extensions].find(
    ([oid, { critical }]) => oid === OID.nameConstraints || (critical && !UNDERSTOOD.includes(oid)),
  );
  return unknown && `has a restriction that this program cannot check (${unknown[0]})`;
}

function unfitForBallots(card: Certificate): string | undefined {
  if (card.isAuthority) return 'It belongs to an authority, not to a person.';
  if (!((card.usage ?? 0) & USAGE.nonRepudiation)) {
    return 'It is not the card’s digital signature certificate. Ask for that one (key 9C).';
  }
  if (!cardKeyOf(card)) return 'Its key is not RSA-2048, RSA-3072, P-256 or P-384, so it cannot sign a ballot.';
  return cardIdOf(card) === null ? 'It holds no ten-digit ID of a person.' : undefined;
}

export class Trust {
  readonly #bySubject: Map<string, Certificate[]>;
  readonly #anchors: Set<Certificate>;
  readonly #lists = new Map<Certificate, Promise<RevocationList[]>>();
  readonly #signatures = new WeakMap<Signed, Map<Certificate, Promise<boolean>>>();

  constructor(
    anchors: readonly Certificate[],
    intermediates: readonly Certificate[],
    readonly lists: readonly RevocationList[],
    readonly now: number,
  ) {
    this.#anchors = new Set(anchors);
    this.#bySubject = groupBy([...anchors, ...intermediates], ({ subject }) => subject.key);
  }

  async standingOf(card: Certificate): Promise<Standing> {
    const flaw = flawIn(card, this.now);
    const problem = unfitForBallots(card) ?? (flaw && `It ${flaw}.`);
    return problem ? barred(problem) : this.#climb([card]);
  }

  /** Whether an authority that is loaded signed this list. */
  async accepts(list: RevocationList): Promise<boolean> {
    const issuers = this.#bySubject.get(list.issuer.key) ?? [];
    return (await Promise.all(issuers.map((issuer) => this.#signsList(issuer, list)))).includes(true);
  }

  #signs(issuer: Certificate, item: Signed): Promise<boolean> {
    const known = this.#signatures.get(item) ?? new Map<Certificate, Promise<boolean>>();
    const answer = known.get(issuer) ?? isSignedWith(item, issuer.publicKey);
    this.#signatures.set(item, known.set(issuer, answer));
    return answer;
  }

  async #signsList(issuer: Certificate, list: RevocationList): Promise<boolean> {
    return list.issuer.key === issuer.subject.key && permits(issuer, USAGE.signLists) && this.#signs(issuer, list);
  }

  /** Its newest complete list, and any partial ones. */
  async #findLists(issuer: Certificate): Promise<RevocationList[]> {
    const signed = await Promise.all(this.lists.map((list) => this.#signsList(issuer, list)));
    const own = this.lists.filter((_, i) => signed[i]);
    const newest = Math.max(...own.filter(({ complete }) => complete).map(({ made }) => made));
    return own.filter(({ complete, made }) => !complete || made === newest);
  }

  /** The best standing of any chain that goes on from `path`, which starts at the card. */
  async #climb(path: Certificate[]): Promise<Standing> {
    const top = path[path.length - 1];
    if (this.#anchors.has(top)) return { problem: null, caution: null };
    const isNew = (issuer: Certificate): boolean =>
      !path.some(
        ({ subject, publicKey }) => subject.key === issuer.subject.key && equal(publicKey.spki, issuer.publicKey.spki),
      );
    const issuers =
      path.length > MOST_AUTHORITIES_IN_CHAIN ? [] : (this.#bySubject.get(top.issuer.key) ?? []).filter(isNew);
    let best: Standing | undefined;
    for (const issuer of issuers) {
      if (!(await this.#signs(issuer, top))) continue;
      const standing = await this.#through(issuer, path);
      if (!best || !standing.problem) best = standing;
      if (!standing.problem && !standing.caution) break;
    }
    if (best) return best;
    const which = path.length === 1 ? 'It' : `The certificate of ${named(top.subject)}`;
    if (issuers.length === 0) {
      return barred(
        `${which} was issued by ${named(top.issuer)}, which does not lead to a trust anchor. If the county trusts that authority, load its certificate.`,
      );
    }
    return issuers.some(({ publicKey }) => isAcceptedSigning(top, publicKey))
      ? barred(`${which} does not carry a valid signature of ${named(top.issuer)}.`)
      : barred(`${which} is signed in a way that is too weak or not supported, such as SHA-1 or RSA-PSS.`);
  }

  async #through(issuer: Certificate, path: Certificate[]): Promise<Standing> {
    const [top, name] = [path[path.length - 1], named(issuer.subject)];
    const flaw = flawIn(issuer, this.now);
    if (flaw) return barred(`The certificate of ${name} ${flaw}.`);
    if (!issuer.isAuthority || !permits(issuer, USAGE.signCertificates))
      return barred(`${name} may not issue certificates.`);
    const between = path.slice(1).filter((link) => link.subject.key !== link.issuer.key).length;
    if (between > issuer.pathLength) return barred(`Its chain is longer than ${name} allows.`);

    const finding = this.#lists.get(issuer) ?? this.#findLists(issuer);
    this.#lists.set(issuer, finding);
    const lists = await finding;
    if (lists.some(({ serials }) => serials.has(top.serial))) {
      return barred(`${name} has revoked ${path.length === 1 ? 'it' : `the certificate of ${named(top.subject)}`}.`);
    }
    const above = await this.#climb([...path, issuer]);
    const list = lists.find(({ complete }) => complete);
    if (above.problem || (list && list.nextDue >= this.now)) return above;
    const caution = list
      ? `The revocation list of ${name} is out of date.`
      : `No complete revocation list of ${name} is loaded.`;
    return { problem: null, caution };
  }
}
