// "The log". The whole tree is rebuilt from the entries, and every tile is compared with it.
import { isUtf8 } from 'node:buffer';
import { must } from './fault';
import type { Files } from './files';
import { range } from './lists';
import { decode, hashOf, join, sha256, type Take, times, unhex } from './notation';
import { signedBy } from './signatures';

export const leafHash = (entry: Buffer) => sha256(Buffer.of(0), entry);

export function root(nodes: Buffer[]): Buffer {
  if (nodes.length < 2) return nodes[0] ?? sha256();
  let k = 1;
  while (2 * k < nodes.length) k *= 2;
  return sha256(Buffer.of(1), root(nodes.slice(0, k)), root(nodes.slice(k)));
}

export const keyId = (name: string, type: number, key: string) =>
  sha256(`${name}\n`, Buffer.of(type), unhex(key)).readUInt32BE();

function unbase64(text: string) {
  const data = Buffer.from(text, 'base64');
  must(data.toString('base64') === text, 'the checkpoint has bad base64');
  return data;
}

function parseCheckpoint(file: Buffer | undefined) {
  must(file && file.length <= 2 ** 20 && isUtf8(file), 'there is no readable checkpoint');
  must(!file.some((byte) => byte < 32 && byte !== 10), 'the checkpoint has a control character');
  const parts = /^(([^\n]+)\n(0|[1-9]\d*)\n([^\n]+)\n(?:[^\n]+\n)*)\n((?:[^\n]+\n){1,100})$/.exec(file.toString());
  must(parts && Number.isSafeInteger(Number(parts[3])), 'the checkpoint is malformed');
  const lines = parts[5].slice(0, -1).split('\n');
  const signatures = lines.map((line) => {
    const [, name, base64 = ''] = /^— ([^\s\p{Cc}+]+) (\S+)$/u.exec(line) ?? [];
    const data = unbase64(base64);
    must(data.length >= 5, 'a signature line is malformed');
    return { name, id: data.readUInt32BE(), rest: data.subarray(4) };
  });
  return { text: parts[1], origin: parts[2], size: Number(parts[3]), root: unbase64(parts[4]), signatures };
}

interface Signers {
  board: { origin: string; key: string };
  witnesses: { name: string; key: string }[];
  witnessQuorum: number;
}

export function checkAuthentic(checkpoint: ReturnType<typeof parseCheckpoint>, signers: Signers) {
  const { board, witnesses, witnessQuorum } = signers;
  const hasSigned = (name: string, key: string, type: number) => {
    const verifies = (rest: Buffer) => {
      if (type === 1) return signedBy(key, Buffer.from(checkpoint.text), rest);
      if (rest.length !== 72) return false;
      const message = `cosignature/v1\ntime ${rest.readBigUInt64BE()}\n${checkpoint.text}`;
      return signedBy(key, Buffer.from(message), rest.subarray(8));
    };
    const id = keyId(name, type, key);
    const matching = checkpoint.signatures.filter((line) => line.name === name && line.id === id);
    for (const line of checkpoint.signatures) {
      if (matching.includes(line)) must(verifies(line.rest), `${name}'s signature is bad`);
      else {
        const nearly = line.name === name && line.id >>> 2 === id >>> 2;
        must(!nearly && !((line.name === name || line.id === id) && verifies(line.rest)), 'a label is damaged');
      }
    }
    return matching.length > 0;
  };
  must(checkpoint.origin === board.origin, 'the origin is another');
  must(hasSigned(board.origin, board.key, 1), 'the board has not signed');
  const cosigners = witnesses.filter(({ name, key }) => hasSigned(name, key, 4));
  must(new Set(cosigners.map(({ key }) => key)).size >= witnessQuorum, 'too few witnesses have signed');
}

export function tilePath(level: number | 'entries', index: number) {
  const digits = String(index).padStart(3 * Math.ceil(String(index).length / 3), '0');
  return `tile/${level}/${digits.replace(/(\d{3})(?=\d)/g, 'x$1/')}`;
}

/** The items of a level's tiles or of the bundles, each as it is stored. */
function readLevel(files: Files, level: number | 'entries', length: number) {
  const item = (take: Take) => {
    const head = take(level === 'entries' ? 2 : 32);
    return level === 'entries' ? join(head, take(head.readUInt16BE())) : head;
  };
  const items: Buffer[] = [];
  while (items.length < length) {
    const [path, width] = [tilePath(level, items.length / 256), Math.min(256, length - items.length)];
    const partial = width < 256 ? files.get(`${path}.p/${width}`) : undefined;
    const file = partial ?? files.get(path);
    must(file, `${path} is missing`);
    const tile = decode(times(partial ? width : 256, item), file).slice(0, width);
    for (let W = 1; W < width; W++)
      must(files.get(`${path}.p/${W}`)?.equals(join(...tile.slice(0, W))) ?? true, `${path}.p/${W} differs`);
    items.push(...tile);
  }
  return items;
}

export function readLog(files: Files) {
  const checkpoint = parseCheckpoint(files.get('checkpoint'));
  const entries = readLevel(files, 'entries', checkpoint.size).map((item) => item.subarray(2));
  let nodes = entries.map(leafHash);
  must(root(nodes).equals(checkpoint.root), 'the entries do not give the root');
  for (let level = 0; nodes.length > 0; level++) {
    const stored = readLevel(files, level, nodes.length);
    must(Buffer.concat(stored).equals(Buffer.concat(nodes)), `a tile of level ${level} differs`);
    nodes = range(Math.floor(stored.length / 256)).map((i) => root(stored.slice(256 * i, 256 * (i + 1))));
  }
  return { checkpoint, entries };
}

export function readBlob(files: Files, name: string, check = 'blobs') {
  const blob = files.get(`blob/${name}`);
  must(blob && blob.length <= 2 ** 24 && hashOf(blob) === name, `blob ${name} is missing or changed`, check);
  return blob;
}
