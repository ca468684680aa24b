import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { positionKey } from '../../../src/lib/election/cards';
import { layoutsOf } from '../../../src/lib/election/marks';
import { countBallot, zeroCounts } from '../../../src/lib/election/totals';
import { countyFilesOf } from '../../../src/lib/formats/audit/write-county';
import { SAMPLE_ELECTION } from '../../../src/lib/rehearsal/sample-election';
import { verifyProcess } from '../../server/support/process';
import { upload } from '../../support/authority';
import { button, fact, save, verify } from '../support/actions';
import { answersTo, confirmPaper, countedElection, enterRest, keyIn, look, onTo, paperAsked } from '../support/audit';
import { printed, rollDice, score, seatBoard, takeOverAt } from '../support/audit';
import { confirm, goTo, reload, saveRecord, step, told } from '../support/clerk';
import { expect, needsBrowser, test } from '../support/fixtures';
import { postMatching, scanBatch, STICKER_FIELD, takeIn, type } from '../support/intake';
import { answerRecord } from '../support/trustees';

needsBrowser();
test.setTimeout(600_000);
test.use({ actionTimeout: 60_000 });

const contest = (name, voteFor, options) => ({
  ...{ id: name, name, party: '', voteFor },
  options: options.map((option) => ({ id: option, name: option, writeIn: false })),
});
const DEFINITION = {
  ...{ title: 'General election', jurisdiction: 'Test County', date: '2030-11-05', returnAddress: ['Town Hall'] },
  contests: [contest('Mayor', 1, ['Ash', 'Birch', 'Cedar']), contest('Council', 2, ['Elm', 'Fir', 'Hazel', 'Larch'])],
  styles: [
    { id: 'town', contests: [0, 1] },
    { id: 'farm', contests: [0] },
  ],
  ...{ minimumGroup: 3, waiveMinimumGroup: false, riskLimit: 100 },
};
const DICE = '31415926535897932384';

const STRAY_SCAN = 'MV1B:1D3:1\n';

const checkOf = (report, id) => report.checks.find((check) => check.id === id);
const rowsOf = (page, things) =>
  page
    .getByRole('table', { name: `The ${things}` })
    .evaluate((table) => [...table.tBodies[0].rows].map(({ cells }) => [...cells].map((cell) => cell.innerText)));

/** From inside the page, so that even the shortest task is caught. */
const cancelNextTask = (page) =>
  page.evaluate(() => {
    new MutationObserver((_, observer) => {
      const cancel = document.querySelector<HTMLElement>('.running button');
      cancel?.click();
      if (cancel) observer.disconnect();
    }).observe(document.body, { childList: true, subtree: true });
  });

const fromMenu = (page, name) => page.getByRole('navigation', { name: 'Pages' }).getByRole('link', { name }).click();

async function savePacket(page, folder) {
  await onTo(page, 'Save the observer’s packet');
  return save(page, 'Save the packet', folder);
}

test('from envelopes to the report, in two rounds', async ({ page, site }) => {
  const folder = test.info().outputPath();
  const options = { definition: DEFINITION, voters: 60, local: 120, drop: 0.1, seed: 'two rounds' };
  const election = await countedElection('mail', options);
  const { mail, electorate } = election.stage;
  await takeOverAt(page, site.url, election);
  await page.getByRole('link', { name: 'Go to the Intake page' }).click();
  await expect(step(page, 'Scan envelopes')).toBeVisible();
  const shelves = await takeIn(page, mail);
  for (const card of electorate.local.cards) shelves.set(positionKey(card.position), card);
  const read = () => paperAsked(page, shelves, DEFINITION);

  // The manifest counts one card more than the scanner did.
  await page.getByRole('link', { name: 'Go to the audit' }).click();
  await expect(page.getByLabel('This election has no local ballots')).toBeVisible();
  await look(page, 'no-files');
  const [cvrs, manifest] = await Promise.all(
    countyFilesOf(DEFINITION, electorate.local).map(({ blob }) => blob.text()),
  );
  const files = [upload('cvrs.csv', cvrs), upload('manifest.csv', manifest.replace(',20', ',21'))];
  await cancelNextTask(page);
  await page.getByLabel('Choose files').setInputFiles(files);
  await expect(page.getByRole('alert')).toHaveText('You cancelled the task');
  await page.getByLabel('Choose files').setInputFiles([upload('notes.txt', 'Remember the dice'), ...files]);
  await expect(page.getByRole('alert')).toContainText('notes.txt');
  await expect(page.locator('.input')).toHaveText([/120 cards in 2 batches/, /121 cards in 2 batches/]);
  await look(page, 'files');
  await onTo(page, 'Settle mismatches');
  await look(page, 'mismatches');
  await button(page, 'Accept the suggestion').click();
  await told(page, 'Your choices are applied');
  await reload(page);
  await goTo(page, 'Load the county’s ballots');
  await page.getByText('Export for Arlo').click();
  await button(page, 'Write the files for Arlo').click();
  expect(readFileSync(await save(page, 'Save arlo-manifest', folder), 'utf8')).toMatch(/Local 2,21/);

  await onTo(page, 'Start now, or wait for mail');
  await expect(page.getByText('Still missing: 6 envelopes.')).toBeVisible();
  await expect(page.getByRole('img', { name: /against envelopes still missing/ })).toBeVisible();
  await look(page, 'forecast');
  await button(page, /^Start now$/).click();
  await expect(page.getByText(createHash('sha256').update(files[0].buffer).digest('hex'))).toBeVisible();
  await expect(page.getByText('The first round draws about')).toHaveCount(2);
  await look(page, 'freeze');
  await confirm(page, 'Freeze the audit', 'The audit is frozen');
  await savePacket(page, folder);
  await look(page, 'packet');

  await onTo(page, 'Roll the dice');
  await page.getByLabel('The dice roll').fill(DICE);
  await page.getByLabel('The same again').fill(DICE.replace('926', '962'));
  await button(page, 'Check the roll').click();
  await expect(page.getByText('The two differ at digit 7.')).toBeVisible();
  await look(page, 'dice');
  await rollDice(page, DICE);

  await look(page, 'draw');
  await button(page, 'Draw round 1').click();
  await told(page, 'Round 1 is drawn');
  await look(page, 'fetch');
  const list = readFileSync(await save(page, 'Save the list', folder), 'utf8')
    .trim()
    .split('\r\n')
    .slice(1);
  expect(list).toEqual(list.toSorted(new Intl.Collator('en', { numeric: true }).compare));
  expect((await printed(page, 'Print the list')).match(/☐/g)).toHaveLength(2 * list.length);
  expect((await printed(page, 'Print placeholder sheets')).match(/Placeholder:/g)).toHaveLength(list.length);
  await page.getByText('Share the reading').click();
  const sheets = await printed(page, 'Print reading sheets');
  expect(sheets.match(/Mayor · vote for 1 ☐ Ash\s*☐ Birch\s*☐ Cedar/g).length).toBeGreaterThan(10);
  expect(sheets.match(/Reading sheet:/g)).toHaveLength(list.length);
  await button(page, 'I have handed out the list').click();

  await onTo(page, 'Get the guardians’ answers');
  const first = await answersTo(await saveRecord(page, folder), election, DICE);
  await page.getByLabel('Take guardians’ answers').setInputFiles([first[0], first[2], files[1]]);
  await expect(page.locator('.shares .notice')).toHaveText([/guardian 1\./, /guardian 3\./, /manifest.csv is not/]);
  await look(page, 'guardians');

  // One paper is skipped, one is not found, and one shows a loser where its record has the winner.
  await onTo(page, 'Enter the papers');
  await look(page, 'members');
  await seatBoard(page);
  await button(page, 'Skip for now').click();
  await expect(page.locator('.paper h3')).toHaveText(`Paper 2 of ${list.length}`);
  const lost = await read();
  await button(page, 'Paper not found').click();
  await page.getByLabel('Comment').fill('The box is one short.');
  await look(page, 'not-found');
  await confirmPaper(page);
  await expect(page.locator('.paper input:checked')).toHaveCount(0);
  await button(page, /^Review$/).click();
  await expect(page.getByText('Say what the paper shows here.').first()).toBeVisible();
  await look(page, 'enter');
  await page.keyboard.type(STRAY_SCAN);
  await expect(page.locator('.paper input:checked')).toHaveCount(0);
  const changed = await read();
  const [was, is] = [changed.marked.Mayor[0], (changed.marked.Mayor[0] + 1) % 3];
  await keyIn(page, { marked: { ...changed.marked, Mayor: [is] } });
  // A stray scan must not press the button that has the focus.
  await page.keyboard.type(STRAY_SCAN);
  await look(page, 'review');
  await reload(page);
  await expect(page.locator('.paper h3')).toHaveText(`Paper 3 of ${list.length}`);
  await expect(page.getByRole('checkbox', { name: DEFINITION.contests[0].options[is].name })).toBeChecked();
  await button(page, /^Review$/).click();
  await confirmPaper(page);
  while (!(await read()).serial) {
    await keyIn(page, await read());
    await confirmPaper(page);
  }
  const wanted = await read();
  const other = [...shelves.values()].find(({ serial }) => serial && serial !== wanted.serial);
  await page.getByLabel('Serial number').fill(other.serial);
  await button(page, 'Go on to the marks').click();
  await expect(page.getByText('Intake recorded another paper at this position')).toBeVisible();
  await look(page, 'serial');
  await page.getByLabel('Serial number').fill('');
  await enterRest(page, read);
  await onTo(page, 'Sign off and score');
  await expect(button(page, 'Score round 1')).toBeHidden();
  await look(page, 'sign-off');
  await score(page, 1);

  await expect(page.getByText('The audit is still going on')).toBeVisible();
  const named = (option) => DEFINITION.contests[0].options[option].name;
  const found = (await rowsOf(page, 'discrepancies')).filter((row) => row[2] === 'Mayor');
  expect(found.map((row) => row.slice(1, 5)).sort()).toEqual(
    [
      [lost.place, 'Mayor', named(lost.marked.Mayor[0]), 'Not found'],
      [changed.place, 'Mayor', named(was), named(is)],
    ].sort(),
  );
  await look(page, 'risk');
  const early = await savePacket(page, folder);
  expect(verifyProcess(early, '--packet', early)).toMatchObject({ ok: true, complete: false });

  await onTo(page, 'Draw the sample');
  await button(page, 'Draw round 2').click();
  await told(page, 'Round 2 is drawn');
  await button(page, 'I have handed out the list').click();
  await onTo(page, 'Get the guardians’ answers');
  const second = await answersTo(await saveRecord(page, folder), election, DICE);
  await page.getByLabel('Take guardians’ answers').setInputFiles([first[0], second[1], second[2]]);
  await expect(page.locator('.shares .notice')).toHaveText([/earlier round/, /guardian 2\./, /guardian 3\./]);
  await reload(page);
  await onTo(page, 'Enter the papers');
  await enterRest(page, read);
  await score(page, 2);
  const packet = await savePacket(page, folder);

  await onTo(page, 'Report');
  await look(page, 'report');
  const report = await printed(page, 'Print the report');
  for (const words of [
    'The paper confirms the result',
    'Round 2: signed off by Reader and Typist',
    'one short',
    '21 cards',
  ])
    expect(report).toContain(words);
  const verified = verifyProcess(await saveRecord(page, folder), '--packet', packet);
  expect(verified).toMatchObject({ ok: true, complete: true, ballots: 60, audit: { outcome: 'confirmed', rounds: 2 } });
  expect(checkOf(verified, 'risk').status).toBe('pass');

  // The observer's own draw, by the page's recipe.
  await goTo(page, 'Roll the dice');
  const log = JSON.parse(readFileSync(await save(page, 'Save the draws', folder), 'utf8'));
  const pick = (i) =>
    BigInt(
      `0x${createHash('sha256')
        .update(`${DICE},${i + 1}`)
        .digest('hex')}`,
    ) % 181n;
  const order = [...new Set(Array.from({ length: 500 }, (_, i) => Number(pick(i)) + 1))];
  expect(log.contests[0].draws).toEqual(order.slice(0, verified.audit.contests[0].history.length));
  await look(page, 'rolled');

  await page.goto(`${site.url}admin/`);
  await goTo(page, 'Results');
  await expect(page.getByText('The audit confirms Mayor and Council')).toBeVisible();
});

test('a hand count overturns a flipped contest, on a second computer @long', async ({ browser, page, site }) => {
  const folder = test.info().outputPath();
  const definition = { ...DEFINITION, contests: DEFINITION.contests.slice(0, 1), styles: DEFINITION.styles.slice(1) };
  const election = await countedElection('matching', {
    definition,
    voters: 30,
    drop: 0.1,
    seed: 'hand',
    attack: 'flip-outcome',
  });
  await takeOverAt(page, site.url, election);
  await page.getByRole('link', { name: 'Go to the Audit page' }).click();
  await page.getByLabel('This election has no local ballots').check();
  await onTo(page, 'Start now, or wait for mail');
  await button(page, /^Start now$/).click();
  await page.getByLabel('Kaplan-Markov').check();
  await page.getByLabel('Arlo’s sampler').check();
  await confirm(page, 'Freeze the audit', 'The audit is frozen');
  const frozen = await savePacket(page, folder);
  await page.close();

  const next = await (await browser.newContext({ serviceWorkers: 'block' })).newPage();
  await takeOverAt(next, site.url, { ...election, record: frozen });
  await next.goto(`${site.url}audit/`);
  await next.getByLabel('Load the packet').setInputFiles(election.record);
  await expect(next.getByRole('alert')).toContainText('record.zip is not a packet of this audit');
  await look(next, 'restore');
  await next.getByLabel('Load the packet').setInputFiles(frozen);
  await savePacket(next, folder);
  await rollDice(next, DICE);
  await next.getByText('Count by hand instead').click();
  await next.getByRole('checkbox', { name: 'Mayor' }).check();
  await confirm(next, 'Send these to a hand count', 'Sent to a hand count');
  await savePacket(next, folder);

  await onTo(next, 'Count by hand');
  expect(await printed(next, 'Print a tally sheet')).toMatch(/Tally sheet: Mayor.*Ash.*Birch.*Cedar/);
  const [counts, papers] = [zeroCounts(definition.contests), [...election.stage.shelves.values()]];
  for (const { marks } of papers) countBallot(counts, layoutsOf(definition)[0], marks);
  const names = definition.contests[0].options.map(({ name }) => name);
  const type = async (figures) => {
    const labels = [...names.map((name) => `Votes for ${name}`), 'Papers with this contest'];
    for (const [i, label] of labels.entries()) await next.getByLabel(label).fill(String(figures[i]));
    await button(next, 'Check the totals').click();
  };
  await type([...counts[0], 3]);
  await expect(next.getByText('So few papers cannot hold these votes')).toBeVisible();
  await type([10, 9, 8, 27]);
  await expect(next.getByText('The 3 missing ballots could still change the winner')).toBeVisible();
  await look(next, 'hand-count');
  await type([...counts[0], papers.length]);
  await reload(next);
  await button(next, 'Check the totals').click();
  await confirm(next, 'Post this hand count', 'is on the board');
  const packet = await savePacket(next, folder);
  await onTo(next, 'Report');
  await look(next, 'hand-report');
  const winner = names[counts[0].indexOf(Math.max(...counts[0]))];
  expect(await printed(next, 'Print the report')).toMatch(new RegExp(`changes the result.*Mayor: ${winner} wins`));
  expect(verifyProcess(packet, '--packet', packet)).toMatchObject({
    ...{ ok: true, complete: true },
    audit: { method: { risk: 'kaplan-markov', sampler: 'arlo' }, contests: [{ handCount: { winners: [winner] } }] },
  });
  await next.goto(`${site.url}admin/`);
  await expect(next.getByText(`On the papers, Mayor goes to ${winner}.`)).toBeVisible();
  await look(next, 'results');
  await fromMenu(next, 'Verify');
  expect(await verify(next, { zip: packet })).toBe('Verified, and decided by a hand count');
  await expect(next.locator('.verdict')).toContainText(`By hand, Mayor goes to ${winner}.`);
  expect((await rowsOf(next, 'totals of Mayor')).map((row) => [row[0], Number(row[2])])).toEqual(
    names.map((name, i) => [name, counts[0][i]]),
  );
  await look(next, 'verify-hand-count');
  await next.context().close();
});

test('a supermajority alone is audited, through a duplicate and a rescan, and later mail is checked @long', async ({
  page,
  site,
}) => {
  const folder = test.info().outputPath();
  const bond = { ...contest('Bond', 1, ['Yes', 'No']), threshold: { numerator: 3, denominator: 5 } };
  const contests = [bond, DEFINITION.contests[0]];
  const definition = { ...DEFINITION, contests, styles: DEFINITION.styles.slice(0, 1) };
  const election = await countedElection('mail', { definition, voters: 16, seed: 'bond' });

  // One envelope comes after the freeze, and one holds a copy of another voter's paper.
  const [later, copied, ...rest] = election.stage.mail;
  await takeOverAt(page, site.url, election);
  await fromMenu(page, 'Intake');
  const shelves = await takeIn(page, [{ ...copied, papers: rest[0].papers }, ...rest]);
  await expect(fact(page, 'Duplicated')).toHaveText('1');

  await fromMenu(page, 'Audit');
  await page.getByLabel('This election has no local ballots').check();
  await onTo(page, 'Start now, or wait for mail');
  await button(page, /^Start now$/).click();
  await page.getByRole('radio', { name: /^ALPHA/ }).check();
  await page.getByLabel('SHANGRLA’s sampler').check();
  await page.getByRole('checkbox', { name: 'Mayor' }).uncheck();
  await page.getByLabel('Why some are left out').fill('The state chose the bond.');
  await look(page, 'left-out');
  await confirm(page, 'Freeze the audit', 'The audit is frozen');
  await savePacket(page, folder);
  await rollDice(page, DICE);

  async function round(number, size, first) {
    await onTo(page, 'Draw the sample');
    await page.getByText('Draw more or fewer').click();
    await page.getByLabel('To draw for Bond').fill(String(size));
    await button(page, `Draw round ${number}`).click();
    await button(page, 'I have handed out the list').click();
    await onTo(page, 'Get the guardians’ answers');
    const answers = await answersTo(await saveRecord(page, folder), election, DICE);
    await page.getByLabel('Take guardians’ answers').setInputFiles(answers);
    await expect(page.locator('.shares .notice')).toHaveCount(3);
    await onTo(page, 'Enter the papers');
    await first?.();
    await enterRest(page, () => paperAsked(page, shelves, definition));
    await score(page, number);
    return savePacket(page, folder);
  }
  await round(1, 3, async () => {
    await seatBoard(page);
    await page.getByLabel('Serial number').fill(later.papers[0].serial);
    await button(page, 'Go on to the marks').click();
    await button(page, 'This paper really lay here').click();
    await keyIn(page, { marked: { Bond: [0] } });
    await confirmPaper(page);
  });

  await onTo(page, 'Scan the papers again');
  await page.getByRole('link', { name: 'Go to the Intake page' }).click();
  await goTo(page, 'Scan envelopes');
  expect(await type(page, STICKER_FIELD, copied.sticker)).toBe('It is not new mail');
  expect(await type(page, STICKER_FIELD, later.sticker)).toBe('Keep for a hand count');
  await look(page, 'later-mail');
  await goTo(page, 'Match');
  await button(page, 'Scan all papers again').click();
  await page.getByLabel('Reason').fill('A paper lay at the wrong position.');
  await button(page, 'Begin the rescan').click();
  await told(page, 'Every batch is now to be scanned again');
  await goTo(page, 'Scan papers');
  await button(page, 'Scan Remote A-1 from the top').click();
  await scanBatch(page, [...shelves.values()]);
  await postMatching(page);
  await page.getByRole('link', { name: 'Go to the audit' }).click();
  await expect(step(page, 'Scan the papers again')).toContainText('Done');
  // Every ballot is drawn, so both copies of the duplicate are read.
  const packet = await round(2, 13);

  const { audit } = verifyProcess(packet, '--packet', packet);
  expect(audit).toMatchObject({ method: { risk: 'alpha', sampler: 'shangrla' }, serialErrors: 1, rescans: 1 });
  // The two papers that never came, and the one that was out of place.
  expect(audit.contests).toMatchObject([{ name: 'Bond', passes: true, cards: 16, missing: 3 }]);
  await fromMenu(page, 'Verify');
  await verify(page, { zip: packet });
  await expect(page.locator('.verdict')).toContainText('The county did not audit Mayor');
  await expect(page.getByRole('table', { name: 'Mayor Not audited' })).toBeVisible();
  await look(page, 'verify-left-out');
  await button(page, 'Verify again').click();
  expect(await verify(page, { packet })).toBe('Failed on a serial number error');
  await look(page, 'verify-serial-error');
});

test('a trainee audits a stopped rehearsal, and meets a serial number error @long', async ({ page, site }) => {
  const folder = test.info().outputPath();
  await page.goto(site.url);
  await fromMenu(page, 'Audit');
  await expect(page.getByText('There is no election in this browser')).toBeVisible();
  await page.getByRole('link', { name: 'first page' }).click();
  const typed = { 'Remote voters': '12', 'Local ballots': '12', 'Mail lost': '0' };
  await expect(button(page, 'Run to that stage')).toBeEnabled();
  for (const [name, value] of Object.entries(typed)) await page.getByRole('textbox', { name }).fill(value);
  await page.getByText('More options').click();
  await page.getByLabel('Seed').fill('training');
  await page.getByLabel('Stop when').selectOption('matching');
  await button(page, 'Run to that stage').click();
  await expect(page.getByText('A rehearsal is stopped and waiting')).toBeVisible();

  await page.getByRole('link', { name: 'Open as the audit board' }).click();
  await button(page, 'Use the rehearsal’s files').click();
  await told(page, 'Loaded 2 files');
  await onTo(page, 'Start now, or wait for mail');
  await button(page, /^Start now$/).click();
  await confirm(page, 'Freeze the audit', 'The audit is frozen');
  await savePacket(page, folder);
  await rollDice(page, DICE);
  await page.getByText('Draw more or fewer').click();
  for (const field of await page.getByLabel('To draw for').all()) await field.fill('3');
  await button(page, 'Draw round 1').click();
  await button(page, 'I have handed out the list').click();
  await onTo(page, 'Get the guardians’ answers');
  const zip = await saveRecord(page, folder);

  const guardian = { page: await page.context().newPage(), folder };
  await guardian.page.goto(`${site.url}guardian/?training`);
  await button(guardian.page, 'Act as guardian 3').click();
  const answer = await answerRecord(guardian, { zip, dice: DICE });
  await page.getByLabel('Take guardians’ answers').setInputFiles(answer);
  await expect(page.locator('.shares .notice')).toHaveText([/A good answer from guardian 3/]);
  await button(page, 'Have the rehearsal’s guardians answer').click();
  await expect(page.locator('.shares .notice')).toHaveText([/guardian 1\./, /guardian 2\./]);

  await onTo(page, 'Enter the papers');
  await seatBoard(page);
  let isFirstRemote = true;
  while (await page.locator('.paper').isVisible()) {
    await expect(page.locator('.practice dl')).toBeVisible();
    const [names, values] = await Promise.all(
      ['dt', 'dd'].map((part) => page.locator(`.practice ${part}`).allInnerTexts()),
    );
    if (names[0] === 'Serial no.') {
      await page.getByLabel('Serial number').fill(values[0]);
      await button(page, isFirstRemote ? 'It cannot be read' : 'Go on to the marks').click();
      isFirstRemote = false;
    }
    const marksOf = ({ name, options }) =>
      options.flatMap((option, i) => (option.name === values[names.indexOf(name)] ? [i] : []));
    await keyIn(page, {
      marked: Object.fromEntries(SAMPLE_ELECTION.contests.map((each) => [each.name, marksOf(each)])),
    });
    await confirmPaper(page);
  }
  await score(page, 1);
  expect(new Set((await rowsOf(page, 'discrepancies')).map((row) => row[4]))).toEqual(new Set(['Serial number error']));
  await savePacket(page, folder);
  await onTo(page, 'Scan the papers again');
  await look(page, 'rescan');
  await expect(page.getByRole('link', { name: 'Go to the Intake page' })).toHaveAttribute('href', /intake\/\?training/);
});
