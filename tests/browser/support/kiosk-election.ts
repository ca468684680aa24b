// The election that the kiosk's browser tests vote in, and its board on a real server.
import { join } from 'node:path';
import { range } from '../../../src/lib/base/lists';
import { MemoryStore } from '../../../src/lib/board/memory-store';
import { systemRandom } from '../../../src/lib/crypto/random';
import { openDelivery } from '../../../src/lib/exchange/delivery';
import { blobsIn, blobsTo } from '../../../src/lib/protocol/blobs';
import { decodeEntry } from '../../../src/lib/protocol/entries';
import { ownBlobOf } from '../../../src/lib/protocol/named-blobs';
import { readRecord } from '../../../src/lib/protocol/record';
import { Desk } from '../../../src/lib/protocol/roles/desk';
import { decryptForBoard } from '../../../src/lib/protocol/roles/guardian';
import { addUpBallots, publishTally, seal } from '../../../src/lib/protocol/roles/official';
import { submitEntryFrom } from '../../../src/lib/storage/board-client';
import { HttpSource } from '../../../src/lib/storage/http-source';
import { writeKeyFile } from '../../../src/lib/storage/key-file';
import { contest, engine, newCounty, SMALL } from '../../centre/county';
import { copyTo } from '../../server/support/election';
import { serveProcess } from '../../server/support/process';
import { freePorts } from '../../support/tools';

const WRITE_IN = { id: 'write-in', name: 'Write-in', writeIn: true };
const TREES = 'Alder Ash Aspen Beech Birch Cedar Cherry Cypress Elder Elm Fir Hazel Holly Juniper Larch'.split(' ');
export const COUNCIL = ['North', 'South'].flatMap((side) => TREES.map((tree) => `${tree} ${side}`));
const wording = (paragraph) =>
  range(9)
    .map((i) => `${paragraph(i + 1)} `.repeat(3).trim())
    .join('\n\n');
const MEASURE = wording(
  (i) => `Part ${i} of the plan has the county borrow, and repay within thirty years, what its libraries need.`,
);

export const BALLOT = {
  ...SMALL,
  contests: [
    contest('Mayor', 1, [
      { name: 'Maple Tree', party: 'Green Party' },
      { name: 'Oak Tree', party: 'Brown Party' },
      WRITE_IN,
    ]),
    contest('City Council', 3, [...COUNCIL, WRITE_IN]),
    contest('Library Bonds', 1, ['Yes', 'No'], { text: MEASURE, threshold: { numerator: 2, denominator: 3 } }),
  ],
  styles: [
    { id: 'town', contests: [0, 1, 2] },
    { id: 'farm', contests: [2] },
  ],
  translations: Object.entries({
    'es-US': {
      ...{ 'General Election': 'Elección general', 'Lake County': 'Condado de Lake', Mayor: 'Alcalde', Yes: 'Sí' },
      ...{ 'Green Party': 'Partido Verde', 'Brown Party': 'Partido Marrón', 'City Council': 'Concejo Municipal' },
      'Library Bonds': 'Bonos para bibliotecas',
      [MEASURE]: wording(
        (i) => `La parte ${i} del plan dispone que el condado pida prestado lo que necesitan sus bibliotecas.`,
      ),
    },
    ar: { Mayor: 'العمدة', Yes: 'نعم', No: 'لا' },
  }).map(([language, texts]) => ({
    language,
    texts: Object.entries(texts).map(([original, translated]) => ({ original, translated })),
  })),
};

/** Voter `i` is `V<i>`, and has `cards[i]`. */
export const countyOf = (cards, { definition = BALLOT, styleOf = () => 0, ...options } = {}) =>
  newCounty(
    cards.map(({ key }, i) => ({ voter: `V${i}`, style: styleOf(i), card: key })),
    { definition, ...options },
  );

/** As the county's page takes a delivery. */
export async function deliver(county, file) {
  const { entries, blobs } = await openDelivery(file, 'delivery.zip');
  for (const entry of entries) {
    const blob = ownBlobOf(decodeEntry(entry));
    await county.submit(entry, blob ? [await blobsIn(blobs).get(blob)] : []);
  }
}

/** Moves the county's board to `merge-vote serve`, which also serves the app. It keeps its port across restarts. */
export async function served(county, scratch) {
  const [folder, key, [port]] = [join(scratch, 'record'), join(scratch, 'board.key'), await freePorts(1)];
  await copyTo(folder, county.store);
  await writeKeyFile(key, county.cast.board);
  let server;
  const start = async () => void (server = await serveProcess([folder, '--key', key, '--port', String(port)]));
  await start();
  const { url, app } = server;
  const view = () => readRecord(new HttpSource(url), { engine, depth: 'proofs' });

  async function post({ signer }, make) {
    const blobs = new MemoryStore();
    const made = await make(new Desk(await view(), signer, blobsTo(blobs), systemRandom));
    for (const entry of [made].flat()) await submitEntryFrom(url, entry, blobsIn(blobs));
  }
  const { official, guardians } = county.cast;
  const act = (type, body = {}) => post(official, (desk) => desk.sign(type, body));
  return {
    ...{ url, app, folder, start, act, fingerprint: county.fingerprint },
    stop: () => server.kill(),
    source: () => new HttpSource(url),
    asCounty: (make) => post(official, make),
    state: async () => (await view()).state,
    async count() {
      await act('close');
      for (const step of [seal, addUpBallots]) await post(official, step);
      await post(guardians[0], (desk) => decryptForBoard(desk, guardians[0].key));
      await post(official, publishTally);
      return (await view()).state;
    },
  };
}
