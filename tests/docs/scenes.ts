// What a reader of each page has at hand before typing its commands, which tests/slow/docs-commands.test.ts then runs.
import { generateKeyPairSync } from 'node:crypto';
import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { sourceAt } from '../../src/cli/files';
import { encode } from '../../src/lib/base/codec';
import { shortFingerprint, writeEnrolment } from '../../src/lib/exchange/enrolment';
import { RECEIPT } from '../../src/lib/protocol/receipt';
import { FolderStore } from '../../src/lib/storage/folder-store';
import { listedCentre, newRegion, outgoingFile, pinByFile, serveRegion, urlOnPort } from '../centre/counties';
import { newCounty, zipOf } from '../centre/county';
import { kioskIn, vote, votersOf } from '../centre/devices';
import { copyTo } from '../server/support/election';
import { runJson } from '../support/cli';
import { newSigner } from '../support/devices';
import { freePorts } from '../support/tools';
import { pageAt, ROOT } from './pages';

/** Commands that cannot be run here, by a part of their text, with the reason. Their flags are still held to --help. */
export const NOT_RUN = {};

const COUNTY = 'https://vote.example.gov/board/';

const save = async (path, blob) => writeFileSync(path, new Uint8Array(await blob.arrayBuffer()));
const rehearse = (out, ...flags) => runJson('rehearse', '--out', out, '--voters', '8', '--seed', 'docs', ...flags);

/** The audit room's packet holds the record too. */
async function roomPacket({ at, swap }, ...flags) {
  const { record, packet, fingerprint } = await rehearse(at('rehearsal'), ...flags);
  swap('XXXX-XXXX-…', fingerprint);
  await copyTo(record, await sourceAt(packet));
  await save(at('packet.zip'), await zipOf(new FolderStore(record), 'packet.zip'));
}

/**
 * By page. `at` gives a path in the reader's folder, `host` puts a folder at an example address, `swap` replaces text in
 * the commands, and `env` is their environment. A scene may give `exits`, by a part of a command's text, where that is not
 * 0, and `before`, which runs before each command.
 */
export const SCENES = {
  'README.md': () => {},
  'docs/cli.md': () => {},
  'docs/phone.md': () => {},
  'docs/audit.md': (reader) => roomPacket(reader),
  'docs/state-audit.md': (reader) => roomPacket(reader, '--counties', '2', '--local', '30'),

  async 'docs/verifier.md'({ at, swap }) {
    const { record, packet, fingerprint } = await rehearse(at('rehearsal'));
    cpSync(packet, at('packet.zip'));
    swap('RECORD', record);
    swap('XXXX-XXXX-…', fingerprint);
  },

  async 'docs/board.md'({ at, swap, start }) {
    const { record, keys, fingerprint } = await rehearse(at('rehearsal'), '--witnesses', '1', '--stop-after', 'roll');
    cpSync(record, at('record'), { recursive: true });
    const follow = ['--record', record, '--fingerprint', fingerprint];
    const witness = await start('witness', at('heads'), '--key', `${keys}/witness-1.key`, '--port', '0', ...follow);
    swap('https://league.example.org/witness/', witness.url);
    // A county founds its election with the key that keygen made. This one was founded with the rehearsal's.
    return { before: (line) => line.includes('serve record') && cpSync(`${keys}/board.key`, at('board.key')) };
  },

  async 'docs/mirrors.md'({ at, host, swap, env }) {
    const { early, forks, fingerprint, lastReceipt } = await import('../support/histories');
    const url = host(COUNTY, await copyTo(at('early'), early.store));
    Object.assign(env, { FINGERPRINT: fingerprint, SOURCE: url });
    swap('/srv/board', at('mirror'));
    // tests/slow/publishing.test.ts runs the page's own script, against an S3 store.
    writeFileSync(at('publish.sh'), '');
    writeFileSync(at('my.receipt'), encode(RECEIPT, await lastReceipt(early)));
    const forked = await copyTo(at('forked'), forks.longer.store);
    const { evidence } = await runJson('verify', forked, '--receipt', at('my.receipt'));
    swap(/\w+\.evidence/g, evidence[0].name);
    return { exits: { '.evidence': 1 } };
  },

  async 'docs/directory.md'({ at, host, swap, env }) {
    const county = await newCounty(votersOf(1).lines);
    const url = host(COUNTY, await copyTo(at('county'), county.store));
    host('https://elections.example.gov/2030/', at('public'));
    swap('https://vote.example.gov/', new URL('/', url).href);
    const { value: list } = pageAt('docs/directory.md')
      .all('code')
      .find(({ lang }) => lang === 'csv');
    writeFileSync(at('counties.csv'), list.replace(/(\w{4}-){7}\w{4}/, county.fingerprint).replace(COUNTY, url));
    const centre = { role: 'centre', name: 'North', key: newSigner().publicKey };
    writeFileSync(at('north.enrolment'), writeEnrolment(centre));
    Object.assign(env, { COUNTY: county.fingerprint, READ_OUT: shortFingerprint(centre) });
  },

  async 'docs/relay.md'({ at, swap, keep }) {
    const region = await newRegion({ url: urlOnPort((await freePorts(1))[0]) });
    const { lead, centre, desk } = await listedCentre(region);
    const { cards, lines } = votersOf(1);
    await region.addCounty('Lake', lines, { centre });
    await pinByFile(region, lead);
    const kiosk = await kioskIn(region, desk);
    await vote(kiosk, cards[0]);
    for (const [i, device] of [lead, kiosk.device].entries())
      await save(at(`outgoing-${i}.zip`), await outgoingFile(device));
    keep(await serveRegion(region, at()));
    swap('https://boards.example.org/board/', region.url);
    swap('FINGERPRINT', region.fingerprint);
    swap('CODE', centre.code);
  },

  async 'docs/deployment.md'({ at, host, swap, env }) {
    host('https://vote.example.gov/', join(ROOT, 'build'));
    const { record, fingerprint } = await rehearse(at('rehearsal'), '--counties', '2', '--stop-after', 'voting');
    host('https://elections.example.gov/2030/', record);
    swap('/srv/nation', at('mirror'));
    env.FINGERPRINT = fingerprint;
  },

  'docs/kiosk-install.md'({ at }) {
    // Without a passphrase, as there is no terminal to ask on.
    const { privateKey } = generateKeyPairSync('ed25519');
    writeFileSync(at('kiosk-key.pem'), privateKey.export({ type: 'pkcs8', format: 'pem' }));
  },
};
