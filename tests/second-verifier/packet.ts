// "The observer's packet": what the audit of cards and that of batches have in common.
import { auditOf } from './audit';
import type { Election } from './election';
import { joinedFile, manifestFile, paperCounts } from './entries';
import { must, under } from './fault';
import type { Files } from './files';
import { checkResult } from './hand-count';
import { joinedCards } from './join';
import { distinct, same } from './lists';
import { decode, fixed, hashOf, struct, times, type Type, u32 } from './notation';
import { agrees, withinLimit } from './risk';

export function packetFile<T>(packet: Files, name: string, hash: string, type: Type<T>, check = 'packet'): T {
  const file = packet.get(name);
  must(file && hashOf(file) === hash, `${name} is missing or changed`, check);
  return under(check, () => decode(struct({ salt: fixed(32), value: type }), file).value);
}

export function readManifest(e: Election, packet: Files) {
  const manifest = packetFile(packet, 'manifest.bin', auditOf(e).manifest, manifestFile);
  const names = manifest.batches.map(({ batch }) => batch);
  const reserved = e.charter.variant === 'batch' ? /^MERGE batch \d+$/ : /^MERGE pool \d+$/;
  must(distinct(names) && !names.some((name) => reserved.test(name)), "a batch's name is repeated or reserved");
  for (const { contest } of manifest.writeIns)
    must(
      e.charter.contests[contest]?.options.some(({ writeIn }) => writeIn),
      'a write-in has no line',
    );
  return manifest;
}

/** Where each joined card came from. */
export function joinedPlaces(e: Election, packet: Files) {
  if (!e.join) return [];
  const { batches, places } = packetFile(packet, 'joined.bin', e.join.places, joinedFile);
  const cards = decode(times(joinedCards(e).length, struct({ batch: u32, index: u32 })), places);
  return cards.map(({ batch, index }) => ({ batch: batches[batch], index }));
}

export function checkRisks(e: Election, round: number, claimed: number[], risks: number[]) {
  const { audited, statewide } = auditOf(e);
  must(claimed.length === risks.length, 'not a risk for each contest');
  risks.forEach((risk, i) => {
    must(agrees(claimed[i], risk), `the risk is ${risk}, not ${claimed[i]}`);
    if (e.rounds[round].outcomes[i] !== 'confirmed' || statewide?.contests.includes(audited[i].contest)) return;
    must(withinLimit(risk, e.charter.riskLimit), 'confirmed above the risk limit');
  });
}

export function checkHandCounts(e: Election, packet: Files) {
  return e.handCounts.flatMap(({ evidence, results }, i) => {
    const counts = packetFile(packet, `hand-count-${i + 1}.bin`, evidence, paperCounts);
    const [found, due] = [counts, results].map((items) => items.map(({ contest }) => contest));
    must(same(found, due), 'not a count for each result');
    results.forEach((result, j) => checkResult(e, result, { votes: counts[j].votes, papers: counts[j].papers }));
    return counts;
  });
}
