import { expect, test } from 'vitest';
import { SAMPLE_ELECTION } from '../../src/lib/rehearsal/sample-election';
import { checkDraft } from '../../src/lib/ui/admin/definition/check-draft';
import { addContest, draftOf, removeContest, withImport } from '../../src/lib/ui/admin/definition/draft';
import { electionOf } from '../formats/support';
import { WORDED_FILE } from '../support/worded-election';

const edited = (change) => {
  const draft = draftOf(SAMPLE_ELECTION);
  change(draft, draft.contests[0]);
  return checkDraft(draft);
};

test('an untouched form gives its election back', () => {
  expect(edited(() => {}).definition).toEqual(SAMPLE_ELECTION);
});

test('options keep their IDs through an edit, and styles follow their contests', () => {
  const [first, second] = SAMPLE_ELECTION.contests;
  const { definition } = edited((draft, contest) => {
    Object.assign(contest, { options: ` New \n\n${first.options[1].name}`, writeIns: '2' });
    draft.riskLimit = '2.5%';
    removeContest(draft, second.id);
    addContest(draft);
    Object.assign(draft.contests.at(-1), { name: 'Last', options: 'Yes\nNo' });
  });
  expect(definition.contests[0].options).toMatchObject([
    { name: 'New' },
    first.options[1],
    { writeIn: true },
    { writeIn: true },
  ]);
  expect(definition.styles).toEqual(SAMPLE_ELECTION.styles);
  expect(definition.riskLimit).toBe(25);
});

test("another system's file leaves the address and the rules as typed", () => {
  const draft = { ...draftOf(null), returnAddress: 'PO Box 1', riskLimit: '3' };
  expect(withImport(draft, SAMPLE_ELECTION, false)).toMatchObject({
    title: SAMPLE_ELECTION.title,
    returnAddress: 'PO Box 1',
    riskLimit: '3',
  });
  expect(withImport(draft, SAMPLE_ELECTION, true)).toEqual(draftOf(SAMPLE_ELECTION));
});

const WORDED = await electionOf(WORDED_FILE);
const reworded = (change) => {
  // As it comes back from the browser's storage.
  const draft = JSON.parse(JSON.stringify(draftOf(WORDED)));
  change(draft, ...draft.contests);
  return checkDraft(draft);
};

test('an edit drops nothing else, and a party follows a bar or a tab', () => {
  expect(reworded(() => {}).definition).toEqual(WORDED);
  const { definition } = reworded((_, mayor) => (mayor.options = 'Candidate B\tRed\nCandidate A | Green\nA|B |'));
  const [a, b, other] = WORDED.contests[0].options;
  const options = [{ ...b, party: 'Red' }, a, { id: '4', name: 'A|B', writeIn: false }, other];
  expect(definition).toEqual({ ...WORDED, contests: [{ ...WORDED.contests[0], options }, WORDED.contests[1]] });
  const again = draftOf(definition);
  again.contests[0].options += '\nCandidate C';
  expect(checkDraft(again).definition.contests[0].options.slice(0, 3)).toEqual(options.slice(0, 3));
});

test('another system’s file of the same day keeps what was typed, and one of another day does not', () => {
  const contests = WORDED.contests.map((contest) => ({ ...contest, text: undefined, threshold: undefined }));
  const plain = { ...WORDED, contests, translations: undefined, closes: undefined, ballotBox: undefined };
  expect(checkDraft(withImport(draftOf(WORDED), plain, false)).definition).toEqual(WORDED);
  const later = { ...plain, date: '2090-11-07' };
  expect(checkDraft(withImport(draftOf(WORDED), later, false)).definition).toEqual({ ...later, ballotBox: true });
});

const arabic = (draft, original) => draft.translations[1].texts.find((text) => text.original === original);
test.each([
  ['closes', /real date and time/, (draft) => (draft.closes = 'noon')],
  ['text', /longer than 20000/, (_, mayor) => (mayor.text = 'x'.repeat(20_001))],
  ['threshold', /as 2\/3/, (_, __, measure) => (measure.threshold = '66.67%')],
  ['threshold', /two options/, (_, mayor) => (mayor.threshold = '60%')],
  ['options', /Put a name before/, (_, mayor) => (mayor.options += '\n| Green')],
  ['language', /both written in Spanish/, (draft) => (draft.language = 'es')],
  ['stale', /no longer has the original of 1 translation/, (_, __, measure) => (measure.text = 'Shall it?')],
  ['text-1', /hidden control/, (draft) => (arabic(draft, 'Mayor').translated = 'a\u202eb')],
  ['text-9', /“Yes” and “No” would read the same/, (draft) => (arabic(draft, 'No').translated = 'نعم')],
])('a problem with %s is reported: %s', (field, message, change) => {
  expect(reworded(change)).toEqual({
    problems: [expect.objectContaining({ field, message: expect.stringMatching(message) })],
  });
});

const many = (count) => Array.from({ length: count }, (_, i) => `Option ${i}`).join('\n');
test.each([
  ['title', /title/, (draft) => (draft.title = ' ')],
  ['title', /control character/, (draft) => (draft.title = 'A\u202eB')],
  ['jurisdiction', /Shorten/, (draft) => (draft.jurisdiction = 'é'.repeat(1001))],
  ['date', /real date/, (draft) => (draft.date = '2028-02-30')],
  ['returnAddress', /6 lines/, (draft) => (draft.returnAddress = many(7))],
  ['returnAddress', /80 characters/, (draft) => (draft.returnAddress = 'x'.repeat(81))],
  ['contests', /Add a contest/, (draft) => (draft.contests = [])],
  ['voteFor', /1 to 100/, (_, contest) => (contest.voteFor = '0')],
  ['writeIns', /0 to 100/, (_, contest) => (contest.writeIns = 'yes')],
  ['options', /twice/, (_, contest) => (contest.options = 'A\nA ')],
  ['options', /write-in lines/, (_, contest) => (contest.options = 'A\nWrite-in')],
  ['options', /at most 500/, (_, contest) => (contest.options = many(501))],
  [
    'contests',
    /options on ballot style/,
    (draft) => draft.contests.forEach((contest) => (contest.options = many(400))),
  ],
  ['styles', /Add a ballot style/, (draft) => (draft.styles = [])],
  ['name', /Another style/, (draft) => draft.styles.push(draft.styles[0])],
  ['contests', /at least one contest/, (draft) => (draft.styles[0].contests = [])],
  ['minimumGroup', /whole number/, (draft) => (draft.minimumGroup = '')],
  ['riskLimit', /one decimal/, (draft) => (draft.riskLimit = '0.05')],
])('a problem with %s is reported: %s', (field, message, change) => {
  expect(edited(change)).toEqual({
    problems: [expect.objectContaining({ field, message: expect.stringMatching(message) })],
  });
});
