// Input made to exhaust a reader. Each case writes its files and gives the command that reads them.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { concat, u32, utf8 } from '../../src/lib/base/bytes';
import { decode, encode } from '../../src/lib/base/codec';
import { range } from '../../src/lib/base/lists';
import { signCheckpoint } from '../../src/lib/board/checkpoint';
import { MemoryStore } from '../../src/lib/board/memory-store';
import { createSigner } from '../../src/lib/crypto/ed25519';
import { decodeDirectoryEntry, encodeDirectoryEntry } from '../../src/lib/directory/entries';
import { FREEZE, MATCHING, ROLL } from '../../src/lib/protocol/blobs';
import { CHARTER } from '../../src/lib/protocol/charter';
import { decodeEntry, ENTRIES } from '../../src/lib/protocol/entries';
import { MANIFEST } from '../../src/lib/protocol/packet';
import { packetOfState, rehearseState } from '../../src/lib/rehearsal/rehearse-state';
import { setStateStage } from '../../src/lib/rehearsal/state-stage';
import { PLAN } from '../../src/lib/statewide/plan';
import { after, DEFINITION, engine, filesOf } from '../support/election';
import { Forgery, sha256, typeOf } from './forgery';
import { deflated, zipOf } from './zips';

export interface Hostile {
  name: string;
  /** Part of the refusal. */
  says: RegExp;
  /** Slow to make, so only the benchmark runs it. */
  isLarge?: boolean;
  /** Within the format's limits, and so allowed its cost. docs/threat-model.md gives the bound. */
  isAllowed?: boolean;
  make(folder: string): string[] | Promise<string[]>;
}

const MB = 2 ** 20;
const SMALL = { guardians: 1, mixers: 1 };
const zeros = (path: string, size: number) => deflated({ path, bytes: new Uint8Array(size) });

function write(folder: string, name: string, bytes: Uint8Array | string): string {
  mkdirSync(dirname(join(folder, name)), { recursive: true });
  writeFileSync(join(folder, name), bytes);
  return join(folder, name);
}

const reading = (command: string, name: string, bytes: () => Uint8Array | string) => (folder: string) => [
  command,
  write(folder, name, bytes()),
];

/** One ZIP for both of the product's ZIP readers. */
const zipCases = (name: string, zip: () => Uint8Array, verify: RegExp, inspect: RegExp, isLarge = false): Hostile[] => [
  { name: `verify: ${name}`, says: verify, isLarge, make: reading('verify', 'it.zip', zip) },
  { name: `inspect: ${name}`, says: inspect, isLarge, make: reading('inspect', 'it.zip', zip) },
];

const nested = (depth: number) =>
  range(depth).reduce((bytes) => zipOf(range(2).map((i) => deflated({ path: `${i}.zip`, bytes }))), zipOf([]));

/** Verifies a forgery from ZIP files, as small as deflate makes them. */
async function verifying(folder: string, forgery: Forgery): Promise<string[]> {
  const { store, packet } = await forgery.publish();
  const zipped = async (name: string, source: MemoryStore) =>
    write(folder, name, zipOf((await filesOf(source)).map(deflated)));
  return [
    'verify',
    await zipped('record.zip', store),
    ...(packet ? ['--packet', await zipped('packet.zip', packet)] : []),
  ];
}

const withBody = (entry, changes) => {
  const { type, body } = decodeEntry(entry);
  return concat([entry.subarray(0, 1), encode(ENTRIES[type].body, { ...body, ...changes }), entry.subarray(-96)]);
};

/** A whole election, changed by `forge` and signed again by its real keys. */
const signed = (forge) => async (folder: string) => {
  const forgery = await Forgery.ofElection(await after('audit', { ...SMALL, local: 60 }));
  const at = (type: string) => forgery.entries.findIndex((entry) => typeOf(entry) === type);
  const blobOf = (type: string) => forgery.blob(decodeEntry(forgery.entries[at(type)]).body.blob);
  const change = (bytes, codec, how) => {
    const value = decode(codec, bytes);
    how(value);
    forgery.replace(bytes, encode(codec, value));
  };
  await forge({ forgery, entries: forgery.entries, at, blobOf, change });
  return verifying(folder, forgery);
};

/** The county claims so many more cards with no record, and perhaps a sample of them all. */
const phantoms = (cards: number, { drawsAll = false, sampler = 'rivest' }) =>
  signed(({ forgery, entries, at, blobOf, change }) => {
    const { bytes } = forgery.packet.find(({ path }) => path === 'manifest.bin');
    change(bytes, MANIFEST, ({ batches }) => batches.push({ batch: 'Warehouse', cards }));
    change(blobOf('freeze'), FREEZE, (freeze) => {
      freeze.localPhantoms += cards;
      freeze.method.sampler = sampler;
      for (const contest of freeze.audited) contest.cards += cards;
    });
    if (drawsAll) entries[at('draw')] = withBody(entries[at('draw')], { sizes: [cards, cards] });
    entries.splice(at('round') + 1);
  });

const directory = (forge) => async (folder: string) => {
  const store = new MemoryStore();
  const options = {
    ...SMALL,
    voters: 2,
    local: 40,
    counties: 1,
    plainCounties: 1,
    seed: 'tiny',
    definition: DEFINITION,
  };
  const stage = await setStateStage(options, { engine, store });
  await rehearseState(stage);
  const forgery = await Forgery.of(store, packetOfState(stage), createSigner(stage.secret));
  const at = (type: string) =>
    forgery.entries.findIndex((entry, i) => i > 0 && decodeDirectoryEntry(entry).type === type);
  forge({ forgery, entries: forgery.entries, at });
  return verifying(folder, forgery);
};

const hashOf = (i: number) => sha256(u32(i));
const longList = (count: number, item: number[]) =>
  concat([u32(count), Buffer.alloc(count * item.length, Buffer.from(item))]);

export const HOSTILE: Hostile[] = [
  ...zipCases('250 MB of zeros', () => zipOf([zeros('a.csv', 250 * MB)]), /ZIP bomb/, /unpacks to more/, true),
  ...zipCases('ZIPs in ZIPs', () => nested(12), /not an election record/, /nested more than/),
  ...zipCases(
    'overlapping members',
    () =>
      [zeros('0', 4 * MB)].map((one) =>
        zipOf([one, ...range(200).map((i) => ({ ...one, path: `${i}.csv`, overlaps: true }))]),
      )[0],
    /overlap/,
    /unpacks to more/,
  ),
  ...zipCases(
    'a member larger than it says',
    () => zipOf(['checkpoint', 'a.csv'].map((path) => ({ ...zeros(path, 20 * MB), size: 30_000 }))),
    /is damaged inside/,
    /damaged/,
  ),
  ...zipCases(
    'a claim of a trillion members',
    () => zipOf([{ path: 'a' }], 2 ** 40),
    /claims to hold/,
    /holds more than/,
  ),
  ...zipCases(
    'a million empty members',
    () => zipOf(range(1e6).map((i) => ({ path: `blob/${i}` }))),
    /claims to hold/,
    /./,
    true,
  ),
  ...zipCases(
    'folders 30,000 deep',
    () => zipOf(range(1000).map((i) => ({ path: `${i}/${'a/'.repeat(30_000)}b` }))),
    /path is over the limit/,
    /./,
    true,
  ),
  {
    name: 'verify: as many empty members as a ZIP may have',
    says: /not an election record/,
    isLarge: true,
    make: reading('verify', 'it.zip', () => zipOf(range(240_000).map((i) => ({ path: `blob/${i}` })))),
  },
  {
    name: 'inspect: JSON nested a million deep',
    says: /levels deep/,
    make: reading('inspect', 'it.json', () => `{"contests":${'['.repeat(1e6)}`),
  },
  {
    name: 'inspect: XML nested a million deep',
    says: /levels deep/,
    make: reading('inspect', 'it.xml', () => `<?xml version="1.0"?><Cvr>${'<a>'.repeat(1e6)}`),
  },
  {
    name: 'inspect: XML entities that multiply',
    says: /entity not found/,
    make: reading('inspect', 'it.xml', () => {
      const entities = range(9).map((i) => `<!ENTITY e${i + 1} "${`&e${i};`.repeat(10)}">`);
      return `<?xml version="1.0"?><!DOCTYPE Cvr [<!ENTITY e0 "ha">${entities.join('')}]><Cvr>&e9;</Cvr>`;
    }),
  },
  {
    name: 'an evidence file whose charter claims 4 GB',
    says: /over its limit/,
    make: reading('verify', 'it.evidence', () =>
      concat([utf8('merge-vote evidence\n'), u32(1), u32(1), u32(2 ** 32 - 1)]),
    ),
  },
  {
    name: 'a signed checkpoint of 2⁵² entries',
    says: /record has no tile/,
    async make(folder) {
      const { board } = (await after('founding', SMALL)).cast;
      const head = { origin: board.name, size: 2 ** 52, root: hashOf(0) };
      return ['verify', dirname(write(folder, 'checkpoint', await signCheckpoint(head, board.signer)))];
    },
  },
  {
    name: 'a packet that unpacks to 250 MB',
    says: /ZIP bomb/,
    isLarge: true,
    make: signed(({ forgery }) => forgery.replace(forgery.packet[0].bytes, new Uint8Array(250 * MB))),
  },
  {
    name: 'a round of 1.6 million empty readings',
    says: /round-1/,
    isLarge: true,
    make: signed(({ forgery }) => {
      const { bytes } = forgery.packet.find(({ path }) => path === 'round-1.bin');
      forgery.replace(bytes, concat([hashOf(0), u32(0), longList(1.6e6, [0, 0, 0, 1, 0]), new Uint8Array(16)]));
    }),
  },
  {
    name: 'shares of a million and a half parts',
    says: /too many parts/,
    make: signed(({ forgery }) => {
      const { bytes } = forgery.packet.find(({ path }) => path === 'round-1.bin');
      const share = concat([u32(0), longList(500_000, [0, 0, 0, 1, 0]), new Uint8Array(64)]);
      forgery.replace(bytes, concat([hashOf(0), u32(3), share, share, share, new Uint8Array(20)]));
    }),
  },
  {
    name: 'a matching of half a million rows',
    says: /one line for each mixed row/,
    make: signed(({ forgery, blobOf }) => {
      const rows = longList(500_000, [0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 1]);
      forgery.replace(blobOf('matching'), concat([u32(1), rows, u32(0)]));
    }),
  },
  {
    name: 'a matching of four billion papers',
    says: /more than 1000000 papers/,
    make: signed(({ blobOf, change }) =>
      change(blobOf('matching'), MATCHING, (styles) => styles.forEach((style) => (style.paperOnly = 2 ** 32 - 9))),
    ),
  },
  {
    name: 'one roll of 10,000 voters, posted 1,000 times',
    says: /the roll more than/,
    make: signed(({ forgery, entries, at, blobOf }) => {
      const [line] = decode(ROLL, blobOf('roll'));
      const blob = forgery.put(
        encode(
          ROLL,
          range(10_000).map((i) => ({ ...line, voter: `${i}` })),
        ),
      );
      const first = entries[at('roll')];
      entries.splice(at('roll'), Infinity, ...range(1000).map((i) => withBody(first, { version: i + 1, blob })));
    }),
  },
  { name: 'a draw of nine million cards', says: /one reading for each/, make: phantoms(9e6, { drawsAll: true }) },
  {
    name: 'a state’s draw of 190 million cards',
    says: /one sound line for each/,
    make: directory(({ forgery, entries, at }) => {
      const old = forgery.blob(decodeDirectoryEntry(entries[at('plan')]).blob);
      const plan = decode(PLAN, old);
      for (const part of plan.counties[0].parts) part.cards = 190e6;
      forgery.replace(old, encode(PLAN, plan));
      entries[at('draw')] = encodeDirectoryEntry({ type: 'draw', round: 0, sizes: plan.contests.map(() => 190e6) });
      entries.splice(at('round') + 1);
    }),
  },
  {
    name: 'a directory of 5,001 counties',
    says: /may list 5000 elections/,
    make: directory(({ entries }) => {
      const listing = (i) => ({ type: 'listing', election: hashOf(i), name: `${i}`, folder: `f${i}`, url: '' });
      entries.push(...range(5000).map((i) => encodeDirectoryEntry(listing(i))));
    }),
  },
  {
    name: 'a directory that lists and withdraws 50,000 centres',
    says: /may have 100000 entries/,
    isAllowed: true,
    make: directory(({ entries }) => {
      for (const i of range(53_000)) {
        entries.push(encodeDirectoryEntry({ type: 'centre', code: `${i}`, key: hashOf(i) }));
        if (i >= 4999) entries.push(encodeDirectoryEntry({ type: 'centre-withdrawal', key: hashOf(i), reason: 'x' }));
      }
    }),
  },
  {
    name: 'a million cards under Arlo’s sampler',
    says: /round-1/,
    isAllowed: true,
    make: phantoms(1e6, { sampler: 'arlo' }),
  },
  {
    name: '100 ballots that name one blob of 7 MB',
    says: /is malformed/,
    isAllowed: true,
    make: signed(({ forgery, entries, at }) => {
      const [blob, first] = [forgery.put(new Uint8Array(7 * MB)), entries[at('ballot')]];
      entries.splice(at('ballot'), Infinity, ...range(100).map((attempt) => withBody(first, { attempt, blob })));
    }),
  },
  {
    name: 'a charter of 5,000 styles with 350 contests each',
    says: /signature that is not valid/,
    isAllowed: true,
    make: signed(({ blobOf, change }) =>
      change(blobOf('election'), CHARTER, ({ definition }) => {
        definition.contests = range(350).map((i) => ({ ...definition.contests[0], id: `${i}` }));
        definition.styles = range(5000).map((i) => ({ id: `${i}`, contests: range(350) }));
      }),
    ),
  },
];
