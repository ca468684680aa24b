import { describe, expect, it } from 'vitest';
import {
  announcedCsv,
  parseBallotBox,
  parseStack,
  parseStickers,
  readAnnounced,
  readingsCsv,
  readLines,
  readReadings,
} from '../../src/lib/formats/observed';
import { ATTACKS } from '../../src/lib/rehearsal/attack-list';
import { closePolls } from '../../src/lib/rehearsal/voting-steps';
import { TITLES } from '../../src/lib/verify/checks';
import { HISTORY_TITLES } from '../../src/lib/verify/history';
import { EYES_CHECKS } from '../../src/lib/verify/observed';
import { Scorecard } from '../../src/lib/verify/scorecard';
import { checkReadings } from '../../src/lib/verify/seen-readings';
import {
  after,
  checkOf,
  exclude,
  expectInputError,
  expectOnlyFailure,
  idsWith,
  mark,
  missigned,
} from '../support/election';
import { runSteps, spoil, verify, vote, voterNumber } from '../support/election';
import { openSticker } from '../../src/lib/protocol/stickers';

const OPTIONS = { voters: 4, local: 2, mixers: 1 };
const { mail } = await after('voting', OPTIONS);
const codes = mail.map(({ sticker }) => ({ code: sticker }));
const finished = await after('audit', OPTIONS);
const listed = await verify(finished, { listReadings: true });
const totals = Object.entries(listed.totals).flatMap(([contest, options]) =>
  Object.entries(options).map(([option, votes]) => ({ contest, option, votes })),
);
const fileOf = (content, name = 'seen.csv') => ({ name, blob: new Blob([content]) });

describe('the checks', () => {
  it("cover each item of the paper's summary", () => {
    const items = Object.entries({ kiosk: 4, public: 8, centre: 9 }).flatMap(([place, length]) =>
      Array.from({ length }, (_, i) => `${place} ${i + 1}`),
    );
    expect(new Set(listed.checks.flatMap(({ paper = [] }) => paper))).toEqual(new Set(items));
    expect(checkOf(listed, 'mix-proofs').paper).toEqual(['public 3']);
  });

  it('each have an attack that fails that check alone', () => {
    const caught = Object.values(ATTACKS).flatMap((attack) => attack.caught?.check ?? []);
    expect(new Set(caught)).toEqual(new Set(Object.keys({ ...TITLES, ...HISTORY_TITLES })));
  });

  it('that need eyes are skipped lines which say what to look at, unless they do not apply', () => {
    for (const id of EYES_CHECKS) {
      const { status, eyes } = checkOf(listed, id);
      expect([id, status, !!eyes]).toEqual([id, 'skipped', id !== 'ballot-box']);
    }
  });
});

describe('what an observer saw', () => {
  it('passes in an honest election', async () => {
    const election = await after('audit', OPTIONS);
    await election.post(openSticker(codes[0].code).entry);
    const observed = {
      stickers: [{ ...codes[0], voter: voterNumber(0), uploaded: true }],
      stacks: { accepted: codes, rejected: [{ code: '?' }], 'eligibility-problem': [] },
      dice: finished.audit.dice.replace(/..../g, '$& '),
      totals: await readAnnounced(fileOf(announcedCsv(totals))),
      readings: await readReadings(fileOf(readingsCsv(listed.readings).toUpperCase())),
    };
    const report = await verify(election, { observed });
    expect(EYES_CHECKS.filter((id) => checkOf(report, id).status !== 'pass')).toEqual(['wrong-papers', 'ballot-box']);
  });

  it("takes a voter's number that is not on the roll as a slip, and blames no kiosk for it", async () => {
    const seeing = (voter) => verify(finished, { observed: { stickers: [{ ...codes[0], voter }] } });
    await expectInputError(seeing('V00001'), 'Check the number');
    expect(idsWith(await seeing(voterNumber(1)), 'fail')).toEqual(['sticker-signature']);
  });

  it('holds a reading to its own batch, where two names differ only in their spaces', () => {
    const contests = [{ id: 'm', name: 'Mayor', options: ['Ada', 'Ben'].map((name) => ({ id: name, name })) }];
    const compared = () =>
      ['1 11', '11 1'].map((batch, option) => ({
        ...{ kind: 'local', round: 0, contests: [0], positions: [{ batch, index: 1 }] },
        readings: [{ contests: [{ contest: 0, marked: [option] }] }],
      }));
    const ledger = { state: { charter: { definition: { contests } } }, audit: { rounds: [{}] }, compared };
    const failures = (marks) => {
      const card = new Scorecard();
      checkReadings(ledger, [{ batch: '1 11', paper: 1, contest: 'Mayor', marks }], card);
      return card.findings.length;
    };
    expect([failures('Ada'), failures('Ben')]).toEqual([0, 1]);
  });

  it('says when an honest kiosk could have printed a sticker that fails', async () => {
    const detailOf = async (election, code) =>
      checkOf(await verify(election, { observed: { stickers: [{ code }] } }), 'sticker-signature').detail;
    const other = await after('founding', { ...OPTIONS, seed: 'other' });
    expect(await detailOf(other, codes[0].code)).toContain("another county's");
    expect(await detailOf(await after('founding', OPTIONS), codes[0].code)).toContain('may be on its way');
  });

  it("says why a sticker's ballot does not count, and waits for the seal before it blames a kiosk for a missing one", async () => {
    const election = await after('roll', OPTIONS);
    const [spoiled, excluded] = await vote(election, [0, 1, 2]);
    const [second] = await vote(election, [2], { kiosk: 1 });
    const late = await mark(election, 3);
    await spoil(election, 0);
    await exclude(election, 1);
    const seeing = ({ sticker }, more = {}) =>
      verify(election, { observed: { stickers: [{ code: sticker }], ...more } });
    const early = await seeing(late, { wrongPapers: [voterNumber(2)] });
    expect(['sticker-inclusion', 'wrong-papers'].map((id) => checkOf(early, id).status)).toEqual([
      'skipped',
      'skipped',
    ]);
    await closePolls(election);
    await runSteps(election, 'seal', 'seal');
    await election.post(late.entry);
    for (const [cast, blame, text] of [
      [spoiled, 'the poll workers, unless the voter asked for that', 'has been spoiled'],
      [excluded, 'the county, unless the reason that it posted is true', 'has been excluded'],
      [second, 'the voter, or whoever used their card before', "the voter's second"],
      [late, 'kiosk 1 of centre "A"', 'after the seal'],
    ] as const) {
      const report = await seeing(cast, { wrongPapers: [voterNumber(0)] });
      expectOnlyFailure(report, 'sticker-inclusion', blame, text);
      expect(checkOf(report, 'wrong-papers').status).toBe('pass');
    }
  });

  it("does not take an invalid ballot for the sticker's, even before the seal", async () => {
    const election = await after('roll', OPTIONS);
    const { entry, sticker } = await missigned(election, 0);
    await election.post(entry);
    const report = await verify(election, { observed: { stickers: [{ code: sticker }] } });
    expect(idsWith(report, 'fail')).toEqual(['ballot-signatures', 'sticker-inclusion']);
  });

  it('holds the stacks to the board, and lets a bad ink signature be rejected', async () => {
    const election = await after('voting', OPTIONS);
    election.mail[0].inkSignatureIsGood = false;
    await runSteps(election, 'seal', 'envelopes');
    const [inked, ...accepted] = codes;
    const failures = async (stacks) => idsWith(await verify(election, { observed: { stacks } }), 'fail');
    expect(await failures({ accepted, rejected: [{ ...inked, badInk: true }] })).toEqual([]);
    expect(await failures({ rejected: [] })).toEqual(['rejected-stack']);
    expect(await failures({ accepted: codes })).toEqual(['accepted-stack']);
    expect(await failures({ accepted: [...accepted, accepted[0]] })).toEqual([
      'envelope-stickers',
      'eligibility-stack',
    ]);
    expect(await failures({ 'eligibility-problem': [{ code: '?' }] })).toEqual(['rejected-stack']);
  });

  it('holds a ballot box to the counted ballots', async () => {
    const election = await after('seal', { ...OPTIONS, variant: 'ballot-box' });
    const counting = (text) => verify(election, { observed: { ballotBox: parseBallotBox('box', text) } });
    expect(checkOf(await counting('town=2, Farm = 1'), 'ballot-box').status).toBe('pass');
    expectOnlyFailure(
      await counting('town=2,town=1'),
      'ballot-box',
      'a kiosk, or whoever handled the ballot box',
      '3 papers',
    );
    await expectInputError(counting('city=2'), 'Use one of: "town" and "farm"');
  });

  it("compares a batch audit's counts", async () => {
    const election = await after('audit', { ...OPTIONS, local: 12, variant: 'batch' });
    const [first] = (await verify(election, { listReadings: true })).readings;
    const reading = (marks) => verify(election, { observed: { readings: [{ ...first, marks }] } });
    expect(checkOf(await reading(first.marks.split('; ').reverse().join(';')), 'paper-readings').status).toBe('pass');
    expectOnlyFailure(await reading(first.marks.replace(/\d+/, '99')), 'paper-readings', 'the audit board', ': 99');
  });

  const paper = listed.readings.find(({ contest }) => contest === 'Mayor');
  it.each([
    [{ dice: '1234' }, '20 digits'],
    [{ wrongPapers: ['V9'] }, 'not on this election'],
    [{ ballotBox: [{ style: 'town', papers: 1 }] }, 'has no ballot box'],
    [{ totals: [{ contest: 'Mayor', option: 'Abe', votes: 1 }] }, 'Use one of: "Ada" and "Ben"'],
    [{ readings: [{ ...paper, marks: 'Abe' }] }, 'Write some of Ada; Ben'],
    [{ readings: [{ ...paper, paper: 99 }] }, 'no reading of "Mayor" on paper 99'],
  ])('accuses nobody of a slip such as %j', (observed, text) => expectInputError(verify(finished, { observed }), text));
});

describe("an observer's files", () => {
  const [{ code }] = codes;

  it('are read as scanners and Windows write them', async () => {
    const text = `\ufeff# tray 1\r\n${code}\r\n\r\n"${code.toLowerCase()}",INK\r\n?`;
    const stack = [{ code }, { code: code.toLowerCase(), badInk: true }, { code: '?' }];
    for (const bytes of [text, Buffer.from(text, 'utf16le')]) {
      expect(parseStack('stack.txt', await readLines(fileOf(bytes)))).toEqual(stack);
    }
    expect(parseStack('stack.txt', await readLines(fileOf('')))).toEqual([]);
    expect(parseStickers('mine.txt', `${code}\tV7`)).toEqual([{ code, voter: 'V7' }]);
    expect(await readAnnounced(fileOf('Race;Candidate;Total Votes\nMayor;Ada;1 200\n'))).toEqual([
      { contest: 'Mayor', option: 'Ada', votes: 1200 },
    ]);
  });

  it.each([
    [() => parseStack('stack.txt', `${code}\n9400 1000`), "stack.txt, line 2: this is not a sticker's code"],
    [() => parseStack('stack.txt', `${code} ${code}`), 'only "ink" may follow'],
    [() => parseStack('stack.txt', code + code), "not a sticker's code"],
    [() => parseStickers('mine.txt', '\n'), 'there is no sticker'],
    [() => parseBallotBox('--ballot-box', 'town=1,200'), 'is not a ballot style and its papers'],
    [() => readAnnounced(fileOf('a,b\n1,2\n')), 'with the columns Contest, Choice, Votes'],
    [() => readAnnounced(fileOf('Contest,Choice,Votes\nMayor,Ada,many\n')), 'seen.csv, row 2, column C'],
    [() => readReadings(fileOf('Batch,Paper,Contest,Marks\nA,1,Mayor,\n')), 'no row under the headings is filled in'],
  ])('are refused with their place and cause, case %#', (read, text) => expectInputError(read, text));
});
