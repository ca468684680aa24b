// Someone else's implementation judges our log: golang.org/x/mod, as Debian ships it.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { formatVerifierKey } from '../../src/lib/board/note';
import { LogReader } from '../../src/lib/board/reader';
import { CHARTER } from '../../src/lib/protocol/charter';
import { decode } from '../../src/lib/base/codec';
import { readFounding } from '../../src/lib/protocol/evidence';
import { FolderStore } from '../../src/lib/storage/folder-store';
import { entriesFrom, logOf, origin, read, signer, signerOf, text } from '../board/support';
import { runJson, scratch } from '../support/cli';
import { exec, hasTools, PATH } from '../support/tools';

const GOPATH = '/usr/share/gocode';
const at = scratch();
const keyOf = (key, name = origin) => formatVerifierKey({ type: 'log', name, key });
const encoded = (proof) => proof.map((hash) => Buffer.from(hash).toString('base64'));

/** What the client printed, whether it accepted or refused. */
async function judge(folder, proofs, key = keyOf(signer.publicKey)) {
  const running = exec(at('client'), [key, folder]);
  // A client that refuses early closes its input.
  running.child.stdin.on('error', () => undefined).end(JSON.stringify(proofs));
  return running.then(
    ({ stdout }) => stdout.trim(),
    ({ stderr }) => `refused ${stderr}`,
  );
}

describe.skipIf(!hasTools('go') || !existsSync(`${GOPATH}/src/golang.org/x/mod`))("Go's sumdb client", () => {
  const SIZES = [1, 2, 7, 255, 256, 257, 600, 65_535, 65_536, 70_000];
  const verdicts = [];
  let proofs;

  beforeAll(async () => {
    const env = { PATH, GOPATH, GO111MODULE: 'off', GOCACHE: at('cache') };
    await exec('go', ['build', '-o', at('client'), fileURLToPath(new URL('go/client.go', import.meta.url))], { env });
    const { log, store } = await logOf([], new FolderStore(at('log'), { durable: false }));
    const earlier = [];
    for (const size of SIZES) {
      await log.append(entriesFrom(log.size, size));
      earlier.push({ size, checkpoint: text(await read(store, 'checkpoint')) });
      const reader = await LogReader.open(store);
      proofs = { inclusions: [], consistencies: [] };
      for (const { size, checkpoint } of earlier) {
        proofs.inclusions.push({ index: size - 1, proof: encoded(await reader.inclusionProof(size - 1)) });
        proofs.consistencies.push({ checkpoint, proof: encoded(await reader.consistencyProof(size)) });
      }
      verdicts.push(await judge(at('log'), proofs));
    }
  });

  test('accepts the checkpoint, every tile and our proofs, at each size', () => {
    const tiles = (size) => [0, 1, 2].reduce((sum, level) => sum + Math.ceil(Math.floor(size / 256 ** level) / 256), 0);
    expect(verdicts).toEqual(SIZES.map((size, i) => `${size} entries, ${tiles(size)} tiles, ${2 * (i + 1)} proofs`));
  });

  test("accepts a mirror of a witnessed election's record", async () => {
    await runJson('rehearse', '--out', at('election'), '--voters', '5', '--witnesses', '2', '--stop-after', 'voting');
    const { entries } = await runJson('mirror', at('election/record'), at('mirror'));
    const store = new FolderStore(at('mirror'));
    const { board } = decode(CHARTER, (await readFounding(store, await LogReader.open(store))).charter);
    expect(await judge(at('mirror'), {}, keyOf(board.key, board.origin))).toBe(`${entries} entries, 1 tiles, 0 proofs`);
  });

  test.each([
    ['checkpoint', 'checkpoint'],
    ['tile/entries/100', 'entries'],
    ['tile/0/100', 'tile'],
    ['tile/1/000', 'tile'],
    ['tile/2/000.p/1', 'tile'],
  ])('refuses a changed byte in %s', async (path, part) => {
    const bytes = readFileSync(at('log', path));
    onTestFinished(() => writeFileSync(at('log', path), bytes));
    writeFileSync(at('log', path), bytes.with(20, bytes[20] ^ 1));
    expect(await judge(at('log'), proofs)).toContain(`refused ${part}:`);
  });

  test('refuses a changed proof, and another key', async () => {
    const changed = (each) => [{ ...each[6], proof: each[6].proof.with(1, each[6].proof[0]) }];
    expect(await judge(at('log'), { inclusions: changed(proofs.inclusions) })).toContain('refused inclusion:');
    expect(await judge(at('log'), { consistencies: changed(proofs.consistencies) })).toContain('refused consistency:');
    expect(await judge(at('log'), proofs, keyOf(signerOf(9).publicKey))).toContain('refused checkpoint:');
  });
});
