import { beforeAll, describe, expect, it } from 'vitest';
import { bodyOf, type Name } from '../second-verifier/entries';
import { type Rehearsed, rehearsed, TINY, verdicts } from '../support/agreement';
import { bumped, castKeys, encoded, Forgery, type Keys } from '../support/forgery';

const ONE_GUARDIAN = { ...TINY, guardians: 1, quorum: 1 };
const THREE_CONTESTS = {
  ...ONE_GUARDIAN,
  contests: [
    { name: 'Mayor', options: ['A', 'B', 'Write-in'] },
    { name: 'Measure', threshold: '3/5', options: ['Yes', 'No'] },
    { name: 'Council', voteFor: 2, options: ['C', 'D', 'E'] },
  ],
  styles: [
    { id: 'North', contests: ['Mayor', 'Measure'] },
    { id: 'South', contests: ['Council'] },
  ],
};

async function expectSound(definition: object, options: string, complete: boolean) {
  const { first, second, reasons } = await verdicts(rehearsed(definition, `--seed 1 --voters 4 ${options}`));
  expect(second, reasons).toEqual(first);
  expect(second).toMatchObject({ ok: true, complete });
}

describe('both verifiers accept an honest election', () => {
  it.each([
    '--witnesses 2 --local 40 --drop 0.3 --risk-function kaplan-markov --sampler arlo',
    '--variant ballot-box --local 20 --risk-function alpha --sampler shangrla',
    '--variant oneaudit --pack --local 20 --drop 0.5 --sampler arlo',
    '--variant vault --local 5',
    '--variant sub --local 40 --drop 0.3 --risk-function kaplan-markov --sampler shangrla',
    '--variant batch --local 1500 --drop 0.3',
    '--keep-minimum-group --drop 0.5',
    '--counties 2 --plain-counties 1 --local 30 --drop 0.3',
  ])('%s', (options) => expectSound(ONE_GUARDIAN, options, true));

  it('with write-ins, a threshold, two seats, and one style too small to mix', () =>
    expectSound(THREE_CONTESTS, '--voters 5 --local 100 --drop 0.3 --keep-minimum-group --pack', true));
});

describe('both verifiers find an election sound and unfinished', () => {
  it.each(['dealing', 'casting', 'adding', 'serials', 'drawing'])('after %s', (step) =>
    expectSound(ONE_GUARDIAN, `--stop-after ${step}`, false),
  );

  it('in a directory with no plan yet', () => expectSound(ONE_GUARDIAN, '--counties 2 --stop-after tally', false));
});

describe('both verifiers fail the same check when a key holder forges', () => {
  let honest: Rehearsed;
  let keys: Keys;
  beforeAll(async () => {
    const cast = await castKeys();
    keys = cast.keys;
    honest = rehearsed(TINY, `--seed ${cast.seed} --voters 3 --local 12`);
  });

  const inBlob = (name: Name, place: number) => (f: Forgery) =>
    f.replace(f.blobOf(name), (blob) => bumped(blob, place));
  const inPacket = (name: string, place: number) => (f: Forgery) => f.replace(name, (file) => bumped(file, place));
  const before = (name: Name, entry: (f: Forgery) => Buffer) => (f: Forgery) =>
    f.entries.splice(f.find(name), 0, entry(f));
  const voter = (f: Forgery) => bodyOf('ballot', f.entries[f.find('ballot')]).voter;
  const nothing = Buffer.alloc(32);

  const FORGERIES: [string, string, (f: Forgery) => unknown][] = [
    ['blobs', 'a missing blob', (f) => f.blobs.delete(f.blobOf('mix'))],
    ['entries', 'a repeated entry', before('close', (f) => f.entries[f.find('ballot')])],
    ['entries', 'a kiosk that closes the polls', before('close', (f) => f.signed('close', keys.kiosks[0]))],
    ['entries', 'a seal that does not wait', (f) => f.entries.splice(f.find('sign-off'), 1)],
    ['key-ceremony', 'a dealing’s proof', (f) => f.rewrite(f.find('dealing'), (body) => bumped(body, -1))],
    ['key-ceremony', 'the joint key', (f) => f.rewrite(f.find('joint-key'), (body) => bumped(body, -1))],
    ['roll', 'a roll that is too long', inBlob('roll', 0)],
    ['ballot-signatures', 'a card’s signature', inBlob('ballot', -1)],
    ['seal', 'a status', inBlob('seal', 4)],
    [
      'seal',
      'an exclusion that it ignores',
      before('close', (f) => f.signed('exclusion', keys.official, voter(f), 'Moved')),
    ],
    [
      'uploaded-stickers',
      'a sticker',
      before('close', (f) => f.signed('sticker', keys.kiosks[0], voter(f), 9, nothing, nothing)),
    ],
    ['voter-count', 'the poll workers’ count', (f) => f.rewrite(f.find('count'), (body) => bumped(body, -1, -1))],
    ['tally-aggregation', 'the encrypted tally', inBlob('encrypted-tally', -1)],
    ['tally-decryption', 'the tally', inBlob('tally', -1)],
    [
      'tally-decryption',
      'an empty share',
      before('tally', (f) => f.signed('tally-share', keys.guardians[0], f.store(0))),
    ],
    ['mix-proofs', 'a shuffle’s last response', inBlob('mix', -1)],
    ['serial-decryption', 'too few shares', (f) => f.entries.splice(f.find('serial-share'), 1)],
    ['matching', 'a paper too many', inBlob('matching', -1)],
    [
      'admissions',
      'an admission',
      before('freeze', (f) => f.signed('admission', keys.official, f.find('ballot'), 'Late')),
    ],
    ['audit-plan', 'a short seed', (f) => f.rewrite(f.find('seed'), () => encoded('123'))],
    ['packet', 'a missing round', (f) => f.packet?.delete('round-1.bin')],
    ['local-ballots', 'a local card’s marks', inPacket('cvrs.bin', -1)],
    ['discrepancies', 'a larger sample', (f) => f.rewrite(f.find('draw'), (body) => bumped(body, -1))],
    ['risk', 'a lower bet', (f) => f.replace(f.blobOf('freeze'), (blob) => bumped(blob, -4, -1))],
  ];

  it.each(FORGERIES)('%s: %s', async (check, _, forge) => {
    const forgery = new Forgery(honest, keys);
    forge(forgery);
    const { first, second, reasons } = await verdicts(forgery.done());
    expect(second, reasons).toEqual(first);
    expect(second.failed).toContain(check);
  });

  it.each([
    ['log', /^tile\/0\//, 0],
    ['log', /^tile\/entries\//, -1],
    ['checkpoint', /^checkpoint$/, -9],
  ])('%s: a changed byte in %s', async (check, pattern, place) => {
    const { record, packet } = new Forgery(honest, keys).done();
    // The new byte is a letter, so that base64 stays base64.
    for (const [path, data] of record)
      if (pattern.test(path))
        record.set(path, bumped(data, place, (data.at(place) === 65 ? 66 : 65) - (data.at(place) ?? 0)));
    const { first, second, reasons } = await verdicts({ record, packet });
    expect(second, reasons).toEqual(first);
    expect(second.failed).toEqual([check]);
  });
});
