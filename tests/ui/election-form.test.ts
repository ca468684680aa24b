import { expect, test } from 'vitest';
import { SAMPLE_ELECTION } from '../../src/lib/rehearsal/sample-election';
import { checkDraft } from '../../src/lib/ui/admin/definition/check-draft';
import { addContest, draftOf, removeContest, withImport } from '../../src/lib/ui/admin/definition/draft';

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

const many = (count) => Array.from({ length: count }, (_, i) => `Option ${i}`).join('\n');
test.each([
  ['title', /title/, (draft) => (draft.title = ' ')],
  ['title', /control character/, (draft) => (draft.title = 'A\u202eB')],
  ['jurisdiction', /Shorten/, (draft) => (draft.jurisdiction = 'é'.repeat(1001))],
  ['date', /real date/, (draft) => (draft.date = '2028-02-30')],
  ['returnAddress', /6 lines/, (draft) => (draft.returnAddress = many(7))],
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
