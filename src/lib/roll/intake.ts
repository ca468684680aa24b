// Takes authorities, certificates and requests into a draft, and checks the cards. Each function returns a new draft.
import type { Bytes } from '../base/bytes';
import { DecodeError } from '../base/codec';
import { runsOf } from '../base/lists';
import { progressOf, type OnProgress } from '../base/progress';
import { counted } from '../base/words';
import { cleanCell } from '../formats/decode/table';
import { FILE_LIMITS } from '../formats/limits';
import { quote, refuse } from '../formats/messages';
import type { InputFile } from '../formats/read';
import { cardIdOf } from './card-id';
import { cardKeyOf, parseCertificate, thumbprintOf, type Certificate } from './certificate';
import { itemsIn, type Found } from './containers';
import type { HeldCard, RollDraft, TrustItem } from './draft';
import { eachFile } from './each-file';
import { MOST_REQUEST_BYTES, openRequest, type RegistrationKey } from './registration';
import { parseRevocationList } from './revocation-list';
import { Trust } from './trust';
import { shownName } from './x509';

export interface Checking {
  /** In milliseconds since 1970. */
  now: number;
  onReading?: OnProgress;
  onChecking?: OnProgress;
}

/** Each one is tried for every card that names it. */
const MOST_AUTHORITIES = 500;
const CHECKED_TOGETHER = 256;

const byThumbprint = <T extends TrustItem>(items: T[]): Map<string, T> =>
  new Map(items.map((item) => [item.thumbprint, item]));

const itemOf = ({ der, subject, notAfter }: Certificate): TrustItem => ({
  thumbprint: thumbprintOf(der),
  der,
  name: shownName(subject),
  until: notAfter,
});

const cardOf = (certificate: Certificate, source: string): HeldCard => ({
  ...{ ...itemOf(certificate), source, cardId: cardIdOf(certificate), key: cardKeyOf(certificate) },
  ...{ problem: 'It has not been checked.', caution: null },
});

function trustOf({ anchors, intermediates, revocationLists }: RollDraft, now: number): Trust {
  const parsed = (items: TrustItem[]): Certificate[] => items.map(({ der }) => parseCertificate(der));
  return new Trust(
    parsed(anchors),
    parsed(intermediates),
    revocationLists.map(({ der }) => parseRevocationList(der)),
    now,
  );
}

/** Checks every card against the draft's authorities and lists as they now are. */
export async function checkCards(
  draft: RollDraft,
  { now, onChecking }: Checking,
  trust = trustOf(draft, now),
): Promise<RollDraft> {
  const advance = progressOf(draft.certificates.length, onChecking);
  const check = async (card: HeldCard): Promise<HeldCard> => ({
    ...card,
    ...(await trust.standingOf(parseCertificate(card.der))),
  });
  const certificates: HeldCard[] = [];
  for (const run of runsOf(draft.certificates, CHECKED_TOGETHER)) {
    certificates.push(...(await Promise.all(run.map(check))));
    advance(run.length);
  }
  return { ...draft, certificates, checked: now };
}

const withProblems = (draft: RollDraft, problems: string[]): RollDraft => ({
  ...draft,
  badFiles: [...new Set([...draft.badFiles, ...problems])],
});

/** Only files loaded as `authorities` can add a trust anchor, so one that hides among voters' certificates gains nothing. */
export async function addCertificates(
  draft: RollDraft,
  files: readonly InputFile[],
  as: 'authorities' | 'cards',
  checking: Checking,
): Promise<RollDraft> {
  const [anchors, intermediates, lists] = [draft.anchors, draft.intermediates, draft.revocationLists].map(byThumbprint);
  const cards = byThumbprint(draft.certificates);
  const newLists = new Map<string, string>();
  const problems: string[] = [];

  /** Returns why the item is not taken, if it is not. */
  const take = (place: string, found: Found): string | undefined => {
    if (found.kind === 'unreadable') return `${found.problem}.`;
    if (found.kind === 'list') {
      const { issuer, nextDue, serials } = parseRevocationList(found.der);
      const [thumbprint, name] = [
        thumbprintOf(found.der),
        `${shownName(issuer)} (${counted(serials.size, 'revocation')})`,
      ];
      if (!lists.has(thumbprint)) newLists.set(thumbprint, place);
      return void lists.set(thumbprint, { thumbprint, der: found.der, name, until: nextDue });
    }
    const certificate = parseCertificate(found.der);
    if (!certificate.isAuthority) {
      const card = cardOf(certificate, place);
      if (as === 'authorities')
        return `${quote(card.name)} is not an authority. If it is a voter, load it with the voters’ certificates.`;
      return void cards.set(card.thumbprint, cards.get(card.thumbprint) ?? card);
    }
    const [item, isRoot] = [itemOf(certificate), certificate.subject.key === certificate.issuer.key];
    if (anchors.has(item.thumbprint) || intermediates.has(item.thumbprint)) return undefined;
    if (isRoot && as === 'cards')
      return `${quote(item.name)} is a root authority. Load it as a trust anchor only if the county trusts it.`;
    if (anchors.size + intermediates.size >= MOST_AUTHORITIES)
      return `a roll may have ${MOST_AUTHORITIES} authorities. Remove some first.`;
    return void (isRoot ? anchors : intermediates).set(item.thumbprint, item);
  };
  const takeFile = (name: string, bytes: Bytes): void =>
    itemsIn(bytes).forEach((found, i, { length }) => {
      const place = length > 1 ? `${name}, item ${i + 1}` : name;
      try {
        const problem = take(place, found);
        if (problem) problems.push(`${place}: ${problem}`);
      } catch (error) {
        if (!(error instanceof DecodeError)) throw error;
        problems.push(`${place}: ${error.message}.`);
      }
    });
  const unread = await eachFile(files, FILE_LIMITS.wholeBytes, takeFile, checking.onReading);

  const next: RollDraft = {
    ...{ ...draft, anchors: [...anchors.values()], intermediates: [...intermediates.values()] },
    ...{ revocationLists: [...lists.values()], certificates: [...cards.values()] },
  };
  const trust = trustOf(next, checking.now);
  for (const [i, { thumbprint }] of next.revocationLists.entries()) {
    const place = newLists.get(thumbprint);
    if (place === undefined || (await trust.accepts(trust.lists[i]))) continue;
    lists.delete(thumbprint);
    problems.push(
      `${place}: no authority that is loaded signed this revocation list. Load the certificate of ${quote(shownName(trust.lists[i].issuer))}, and then the list again.`,
    );
  }
  return checkCards(
    withProblems({ ...next, revocationLists: [...lists.values()] }, [...unread, ...problems]),
    checking,
    trust,
  );
}

/** A request that comes again, by another route, changes nothing. */
export async function addRequests(
  draft: RollDraft,
  files: readonly InputFile[],
  key: RegistrationKey,
  checking: Checking,
): Promise<RollDraft> {
  const cards = byThumbprint(draft.certificates);
  const requests = new Map(draft.requests.map((request) => [JSON.stringify(request), request]));
  const take = async (source: string, bytes: Bytes): Promise<void> => {
    const { certificate, name, voter, details } = await openRequest(source, bytes, key);
    let card: HeldCard;
    try {
      card = cardOf(parseCertificate(certificate.slice()), source);
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error;
      refuse(source, `its certificate cannot be read: ${error.message}.`);
    }
    cards.set(card.thumbprint, cards.get(card.thumbprint) ?? card);
    const request = {
      card: card.thumbprint,
      name: cleanCell(name),
      voter: cleanCell(voter),
      details: cleanCell(details),
    };
    requests.set(JSON.stringify(request), request);
  };
  const problems = await eachFile(files, MOST_REQUEST_BYTES, take, checking.onReading);
  return checkCards(
    withProblems({ ...draft, certificates: [...cards.values()], requests: [...requests.values()] }, problems),
    checking,
  );
}

/** Takes out an anchor, another authority or a revocation list. */
export function removeTrustItem(draft: RollDraft, thumbprint: string, checking: Checking): Promise<RollDraft> {
  const [anchors, intermediates, revocationLists] = [draft.anchors, draft.intermediates, draft.revocationLists].map(
    (items) => items.filter((item) => item.thumbprint !== thumbprint),
  );
  return checkCards({ ...draft, anchors, intermediates, revocationLists }, checking);
}
