// A small record made on @noble/curves, by a prover that can cheat.
import { describe, expect, test } from 'vitest';
import { inlineEngine } from '../../src/lib/crypto/engine';
import { nobleGroup } from '../support/groups';
import { BALLOTS, makeRecord, P, TOTALS } from './prover';
import { checkOf, edited, failures, jsonOf, verify, withFile, without } from './support';

const honest = makeRecord();
const BALLOT = 'public/encrypted_ballots/one/eballot-b2.json';
const unmixed = (options) => makeRecord({ mixNames: [], ...options });
const withBallot = (index, fields) => BALLOTS.map((ballot, i) => (i === index ? { ...ballot, ...fields } : ballot));
const copied = (from, to) => withFile(honest, to, honest.get(from));

describe('an honest record', () => {
  test('passes every check that the format allows', async () => {
    const progress = [];
    const report = await verify(honest, { onProgress: ({ done, total }) => progress.push(done / total) });
    expect(report).toMatchObject({ ok: true, complete: true, format: 'egk', ballots: 3, tally: TOTALS });
    const skipped = report.checks.filter(({ status }) => status !== 'pass').map(({ id }) => id);
    expect(skipped).toEqual(['fingerprint', 'ballot-signatures', 'uploaded-stickers', 'risk']);
    expect(checkOf(report, 'matching').detail).toBe('2 papers matched, 1 row with no paper, 0 papers with no row.');
    expect(new Set(report.checks.flatMap(({ paper }) => paper?.filter((item) => /public/.test(item)) ?? [])).size).toBe(
      8,
    );
    expect(progress).toEqual([...progress].sort((a, b) => a - b));
    expect(progress.at(-1)).toBe(1);
  });

  test('gets the same report from @noble/curves as from the kernel', async () => {
    expect(await verify(honest, { engine: inlineEngine(nobleGroup) })).toEqual(await verify(honest));
  });

  test('may have the oldest hash, binary rows, and mixes out of order by name', async () => {
    const files = makeRecord({ variant: 'direct', binary: true, mixNames: ['c', 'b', 'a'] });
    const report = await verify(files);
    expect(report).toMatchObject({ ok: true, complete: true });
    expect(checkOf(report, 'key-ceremony').detail).toContain('"direct"');
    const path = 'public/a/ShuffledBallots.bin';
    const cut = await verify(withFile(files, path, files.get(path).subarray(66)));
    expect(failures(cut)).toMatchObject([{ id: 'mix-proofs', detail: `${path}: the file is cut short.` }]);
  });

  test.each([
    [/private|pballot/, 'The papers have not been listed.'],
    [/private|decrypted_sns/, 'The serial numbers have not been decrypted.'],
    [/private|decrypted_sns|mix\d/, 'The record has no shuffle.'],
    [/\/tally/, 'The tally has not been decrypted.'],
    [/tally/, 'The ballots have not been added up.'],
    [/challenged/, 'The record decrypts only 0 of 1 challenged ballot.'],
    [/private|_ballots|tally|mix\d|sns|pballot/, 'The record has no ballots.'],
  ])('is unfinished without %s', async (pattern, stage) => {
    expect(await verify(without(honest, pattern))).toMatchObject({ ok: true, complete: false, stage });
  });

  test('can be stripped of its chains, as no hash covers the flag, and says so', async () => {
    const bare = edited(without(honest, /ballot_chain/), 'public/election_config.json', (json) => {
      json.chain_confirmation_codes = false;
    });
    const report = await verify(bare);
    expect([report.ok, checkOf(report, 'ballot-chains').status]).toEqual([true, 'skipped']);
    expect(report.limits.join()).toContain('can be taken out whole');
  });

  test('is unfinished while a chain is open', async () => {
    const open = edited(honest, 'public/encrypted_ballots/two/ballot_chain.json', (json) => delete json.closing_hash);
    expect(await verify(open)).toMatchObject({ ok: true, complete: false, stage: expect.stringContaining('chain') });
  });

  test('names the files that it did not read', async () => {
    const report = await verify(copied('public/tally.json', 'public/tally2.json'));
    expect(checkOf(report, 'files')).toMatchObject({ status: 'pass', detail: expect.stringContaining('tally2.json') });
  });

  test('is held to a fingerprint', async () => {
    const { fingerprint } = (await verify(honest)).election;
    const pinned = await verify(honest, { fingerprint: fingerprint.toLowerCase() });
    expect(pinned).toMatchObject({ ok: true, election: { pinned: true } });
    const otherKey = await verify(unmixed({ secrets: [11n, 13n] }), { fingerprint });
    expect(failures(otherKey).map(({ id }) => id)).toEqual(['fingerprint']);
    await expect(verify(honest, { fingerprint: 'abc' })).rejects.toThrow('The fingerprint is not');
  });

  test.each([{ packet: {} }, { receipts: [{}] }, { share: { part: 1, of: 2 } }, { memory: {} }, { observed: {} }])(
    'refuses the option %j',
    (option) => expect(verify(honest, option)).rejects.toThrow(/is a record of the prototype, which has no /),
  );
});

const addVote = (rows, s) => rows.map((row, i) => row.map(([a, b], j) => [a, i === 0 && j === 2 ? b + s : b]));
const swapVotes = ([a, b, ...rest]) => [[...a.slice(0, 2), ...b.slice(2)], [...b.slice(0, 2), ...a.slice(2)], ...rest];
const inPoint = (bytes) => edited(honest, BALLOT, (json) => (json.encrypted_sn.data = bytes.toString('base64')));
const offCurve = Buffer.from('02'.padEnd(65, '0') + '1', 'hex');
const primeAsX = Buffer.from('02ffffffff00000001000000000000000000000000ffffffffffffffffffffffff', 'hex');
const papers = (text) => withFile(honest, 'public/pballot_table.json', `{"entries": [${text}]}`);
const moreMixes = (count) =>
  new Map([...honest, ...Array.from({ length: count }, (_, i) => [`public/m${i}/mix_config.json`, Buffer.from('')])]);
const OPENED = 'private/decrypted_ballots/dballot-9007199254740993.json';

// prettier-ignore
test.each([
  ['keys that cancel', 'key-ceremony', /cancel out/, /administrator/, () => unmixed({ secrets: [5n, -5n] })],
  ['a key of unknown secret', 'key-ceremony', /guardians\[1\]/, /guardian "g2"/, () => edited(honest, 'public/election_initialized.json', (json) => (json.guardians[1].coefficient_proofs[1].public_key = P(3n).toString('base64')))],
  ['two guardians in one place', 'key-ceremony', /another guardian/, /administrator/, () => edited(honest, 'public/election_initialized.json', (json) => (json.guardians[1] = { ...json.guardians[0], guardian_id: 'g2' }))],
  ['an overvote', 'ballot-proofs', /eballot-b10.json, ballot "b10".*"c1" has no more votes/, /machine "one"/, () => unmixed({ ballots: withBallot(1, { votes: [[1, 1]] }) })],
  ['a negative vote', 'ballot-proofs', /"b10".*"s-a" in "c1"/, /machine "one"/, () => unmixed({ ballots: withBallot(1, { votes: [[2, -1]] }) })],
  ['a copied vote', 'distinct-ciphertexts', /"b3".*"b2"/, /"one" or .*"two"/, () => unmixed({ ballots: BALLOTS.map((ballot, i) => (i % 2 ? ballot : { ...ballot, nonce: 5n })) })],
  ['a vote passed off as a serial number', 'distinct-ciphertexts', /share a nonce/, /"one"/, () => edited(unmixed(), BALLOT, (json) => (json.encrypted_sn = json.contests[0].selections[0].encrypted_vote))],
  ['two ballots with one ID', 'confirmation-codes', /same ID/, /"one"/, () => edited(honest, BALLOT, (json) => (json.ballot_id = 'b3'))],
  ['a lost chain', 'ballot-chains', /"b3".*in no chain/, /"two"/, () => without(honest, /two\/ballot_chain/)],
  ['a second chain', 'ballot-chains', /another chain/, /machine/, () => copied('public/encrypted_ballots/one/ballot_chain.json', 'public/encrypted_ballots/x/ballot_chain.json')],
  ['a chain out of order', 'ballot-chains', /"b10".*not the next link/, /"one"/, () => edited(honest, 'public/encrypted_ballots/one/ballot_chain.json', (json) => json.ballot_ids.reverse())],
  ['forged contest data', 'challenged-ballots', /authentication code/, /machine/, () => unmixed({ badMac: true })],
  ['a ballot left out of the tally', 'tally-aggregation', /leaves out.*"b2"/, /server/, () => unmixed({ tallied: (cast) => cast.slice(1) })],
  ['a challenged ballot in the tally', 'tally-aggregation', /counts "b4"/, /server/, () => unmixed({ tallied: (_, all) => all })],
  ['a ballot counted twice', 'tally-aggregation', /"b2" is listed twice/, /server/, () => unmixed({ tallied: (cast) => [...cast, cast[0]] })],
  ['one ballot counted for another', 'tally-aggregation', /not the sum/, /server/, () => unmixed({ tallied: ([a, b, c]) => [a, b, { ...a, id: c.id }] })],
  ['votes in a contest on no ballot', 'tally-decryption', /"c3".*on no cast ballot/, /server/, () => unmixed({ stuffed: 4 })],
  ['the true decryption of another tally', 'tally-decryption', /not the one in/, /server/, () => withFile(unmixed(), 'public/tally.json', unmixed({ stuffed: 4 }).get('public/tally.json'))],
  ['a ballot left out of the mix', 'mix-proofs', /2 items, and must have 3/, /server/, () => makeRecord({ mixNames: ['m'], mixed: (rows) => rows.slice(1) })],
  ['a ballot added to the mix', 'mix-proofs', /4 items, and must have 3/, /server/, () => makeRecord({ mixNames: ['m'], mixed: (rows) => [...rows, rows[0]] })],
  ['a mixer that adds a vote', 'mix-proofs', /equation F, in column 2/, /mixer "m"/, () => makeRecord({ mixNames: ['m'], shuffled: addVote })],
  ['a mixer that swaps votes', 'mix-proofs', /equation F/, /mixer "m"/, () => makeRecord({ mixNames: ['m'], shuffled: swapVotes })],
  ['a lost first mix', 'mix-proofs', /no mix has a nonces_seed/, /server/, () => without(honest, /mix1/)],
  ['two first mixes', 'mix-proofs', /as if it came first/, /server/, () => copied('public/mix1/mix_config.json', 'public/mix2/mix_config.json')],
  ['a mixed ballot with no serial number', 'mix-proofs', /"b2".*no serial number/, /"one"/, () => edited(honest, BALLOT, (json) => delete json.encrypted_sn)],
  ['a lost last mix', 'serial-decryption', /row 0.*not the one in public\/mix1/, /server/, () => without(honest, /mix2/)],
  ['a repeated serial number', 'distinct-serials', /rows \d and \d/, /machine/, () => makeRecord({ mixNames: ['m'], ballots: withBallot(1, { serial: 7n }) })],
  ['a serial number rounded to a double', 'matching', /entries\[0\].sn: no shuffled ballot/, /listed the papers/, () => papers('{"sn": 9007199254740992}')],
  ['a serial number in floating point', 'matching', /not a whole number/, /listed the papers/, () => papers('{"sn": 9.007199254740993e15}')],
  ['a paper listed twice', 'matching', /same serial number/, /listed the papers/, () => papers('{"sn": 7}, {"sn": 7}')],
  ['a row opened twice', 'sample-decryption', /another file/, /server/, () => copied(OPENED, 'private/decrypted_ballots/dballot-x.json')],
  ['a lost manifest', 'files', /manifest.json: the file is missing/, /server/, () => without(honest, /manifest/)],
  ['a lost configuration', 'files', /election_config.json: the file is missing/, /server/, () => without(honest, /election_config/)],
  ['a lost encrypted tally', 'files', /encrypted_tally.json: the file is missing/, /server/, () => without(honest, /encrypted_tally/)],
  ['a lost proof', 'files', /mix2\/proof_of_shuffle.json: the file is missing/, /server/, () => without(honest, /mix2\/proof/)],
  ['serial numbers with no mix', 'files', /the mix .* is missing/, /server/, () => without(honest, /mix\d/)],
  ['rows in two forms', 'files', /two forms/, /server/, () => withFile(honest, 'public/mix1/ShuffledBallots.bin', '')],
  ['a ballot under another name', 'files', /does not belong/, /server/, () => copied(BALLOT, 'public/encrypted_ballots/b5.json')],
  ['a point off the curve', 'ballot-proofs', /encrypted_sn.data: this is not a point/, /machine/, () => inPoint(offCurve)],
  ['an x that is not reduced', 'ballot-proofs', /not a point/, /machine/, () => inPoint(primeAsX)],
  ['another spelling of the identity', 'ballot-proofs', /not a point/, /machine/, () => inPoint(Buffer.alloc(33))],
  ['a short point', 'ballot-proofs', /33 bytes/, /machine/, () => inPoint(Buffer.alloc(32))],
  ['a scalar out of range', 'ballot-proofs', /response: this is not below/, /machine/, () => edited(honest, BALLOT, (json) => (json.contests[0].proof.proofs[0].response = Buffer.alloc(32, 0xff).toString('base64')))],
  ['deep nesting', 'ballot-proofs', /32 levels/, /machine/, () => withFile(honest, BALLOT, '['.repeat(1e6))],
  ['a huge file', 'ballot-proofs', /larger than/, /machine/, () => withFile(honest, BALLOT, Buffer.alloc(5 * 2 ** 20))],
  ['a huge list', 'ballot-proofs', /more than 262,144 values/, /machine/, () => withFile(honest, BALLOT, `[${'0,'.repeat(1e6)}0]`)],
  ['bytes that are not text', 'ballot-proofs', /not UTF-8/, /machine/, () => withFile(honest, BALLOT, [0xff])],
  ['a huge count', 'charter', /from 1 to 100/, /administrator/, () => edited(honest, 'public/election_config.json', (json) => (json.number_of_guardians = 2 ** 31))],
  ['a huge width', 'mix-proofs', /width: this must be 5/, /server/, () => edited(honest, 'public/mix1/mix_config.json', (json) => (json.width = 1e9))],
  ['a huge vote limit', 'charter', /from 1 to 1,000/, /administrator/, () => edited(honest, 'public/manifest.json', (json) => (json.contests[0].votes_allowed = 1e9))],
  ['a contest listed twice', 'charter', /an earlier item/, /administrator/, () => edited(honest, 'public/manifest.json', (json) => json.contests.push(json.contests[0]))],
])('%s fails %s alone', async (_, id, detail, blame, make) => {
  const report = await verify(make());
  expect(report).toMatchObject({ ok: false, complete: false });
  expect(failures(report)).toMatchObject([
    { id, detail: expect.stringMatching(detail), blame: expect.stringMatching(blame), remedy: expect.any(String) },
  ]);
});

test('a record over a limit is refused, not failed', async () => {
  await expect(verify(moreMixes(15))).rejects.toThrow('more than 16 mixes');
});

test('a value of the wrong type, or none, gives a report and no exception', async () => {
  const wrong = [undefined, null, [], {}, -1, 'x', [null]];
  let tried = 0;
  for (const path of [...honest.keys()].filter((path) => !/b10|b3|b4|two|mix2/.test(path))) {
    for (const key of Object.keys(jsonOf(honest, path))) {
      const report = await verify(edited(honest, path, (json) => (json[key] = wrong[tried++ % wrong.length])));
      if (!/timestamp|closing_hash|is_preencrypt/.test(key)) expect(report.ok, `${path} ${key}`).toBe(false);
    }
  }
  expect(tried).toBeGreaterThan(50);
});
