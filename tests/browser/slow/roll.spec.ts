import { readFileSync } from 'node:fs';
import { inlineEngine } from '../../../src/lib/crypto/engine';
import { systemRandom } from '../../../src/lib/crypto/random';
import { shortFingerprint, writeEnrolment } from '../../../src/lib/exchange/enrolment';
import { readRecord } from '../../../src/lib/protocol/record';
import { guardianEnrolment, newGuardianKey } from '../../../src/lib/protocol/roles/guardian';
import { makeRequest } from '../../../src/lib/roll/registration';
import { openZip } from '../../../src/lib/storage/zip';
import { issueCard, pem, revocationList, testAuthority, upload } from '../../support/authority';
import { newSigner } from '../../support/devices';
import { loadGroup } from '../../support/groups';
import { button, expectAccessible } from '../support/actions';
import { confirm, enrol, goTo, saveRecord, told } from '../support/clerk';
import { importDefinition } from '../support/definition';
import { expect, needsBrowser, test } from '../support/fixtures';

needsBrowser();

const ELECTION = {
  ...{ format: 1, title: 'General election', jurisdiction: 'Test County', date: '2030-11-05' },
  returnAddress: ['Elections Office', 'Test County'],
  contests: [{ id: 'm', name: 'Measure 1', options: ['For', 'Against'].map((name) => ({ id: name, name })) }],
  styles: ['1', '2'].map((id) => ({ id, contests: ['m'] })),
};

test('a clerk maps a roll, checks its cards and approves requests', async ({ page, site }) => {
  const engine = inlineEngine(await loadGroup());
  const { intermediate, trustPem, voters } = testAuthority();
  const [one, two, three] = voters(3, ['1']);
  const choose = (label, ...files) => page.getByLabel(label, { exact: true }).setInputFiles(files);
  const says = (words) => expect(page.getByText(words).first()).toBeVisible();

  await page.goto(`${site.url}admin/`);
  await importDefinition(page, ELECTION);
  await goTo(page, 'Load the roll');
  await choose('Voter roll', upload('roll.pdf', '%PDF-1.7'));
  await says('seems to be a PDF');
  const rows = [`V1,Number1 Voter,1,${one.cardId}`, 'V2,Number2 Voter,02,', 'V3,<b>Number3</b> Voter,2,', ',Nobody,1,'];
  await choose('Voter roll', upload('roll.csv', ['Key,Name,Ward,EDIPI', ...rows].join('\n')));
  await page.getByLabel('Voter number (published)').selectOption('EDIPI');
  await says('seems to hold DoD IDs');
  await expect(button(page, 'Use this roll')).toBeDisabled();
  await page.getByLabel('Voter number (published)').selectOption('Key');
  await says('<b>Number3</b> Voter');
  await says('row 5, column A: the voter number is empty');
  await expectAccessible(page);
  await button(page, 'Use this roll').click();
  await expect(page.getByLabel('“02” (1 voter) means')).toHaveValue('2');
  await expect(page.getByLabel('Registration requests')).toBeDisabled();

  const revoked = issueCard(intermediate, 9);
  const list = revocationList(intermediate, [revoked], { made: Date.now() });
  await choose('Trust anchors and revocation lists', upload('trust.pem', trustPem), upload('new.crl', list));
  await says('Trust anchor, valid until');
  const cards = [one, two, revoked].map(({ certificate }) => pem(certificate)).join('');
  await choose('Voters’ certificates', upload('cards.pem', cards), upload('notes.txt', 'Hello'));
  await says('"Test Card CA" has revoked it');
  await says('notes.txt: it holds no certificate');
  await expectAccessible(page);
  for (const name of ['Match 1 style', 'Approve 1 matched card', 'Approve for V2', 'Clear this list']) {
    await button(page, name).click();
  }
  await says('Ready for the board: 2 of 3 voters');

  await goTo(page, 'Name guardians');
  for (const enrolment of [
    { role: 'guardian', ...guardianEnrolment(engine.group, 'G', newGuardianKey(engine.group, systemRandom)) },
    { role: 'mixer', name: 'M', key: newSigner().publicKey },
  ]) {
    await enrol(page, upload('enrolment', writeEnrolment(enrolment)), shortFingerprint(enrolment));
  }
  await goTo(page, 'Review before founding');
  await confirm(page, 'Found the election', 'The election is founded');
  const board = async () => {
    await goTo(page, 'Hold the key ceremony');
    const zip = readFileSync(await saveRecord(page, test.info().outputPath()));
    return (await readRecord(await openZip(new Blob([zip]), 'record'), { engine, depth: 'outline' })).state;
  };
  const state = await board();

  const replacement = issueCard(intermediate, 1);
  const request = async ({ card, certificate }, voter) =>
    upload(
      `${voter}.request`,
      await makeRequest(state, card, { name: '', voter, details: '1 Oak Street', certificate }, systemRandom),
    );
  await goTo(page, 'Load the roll');
  await choose('Registration requests', await request(three, 'V3'), await request(replacement, 'V1'));
  await says('2 new requests loaded');
  const second = page.getByRole('group', { name: `Card of ${replacement.name}` });
  await second.getByLabel('Find the voter').fill('V3');
  await button(second, 'Approve for V3').click();
  await says('already approved for voter "V1"');
  await expectAccessible(page);
  await page.reload();
  await goTo(page, 'Load the roll');
  for (const name of ['Replace the card of V1', 'Approve for V3']) await button(page, name).click();
  await says('Ready for the board: 3 of 3 voters');
  await button(page, /^Post \d voters/).click();
  await told(page, 'Posted');
  const posted = [...(await board()).roll].map(([voter, lines]) => [
    voter,
    lines.at(-1).style,
    [...lines.at(-1).card.key],
  ]);
  expect(posted).toEqual(
    [replacement, two, three].map(({ card }, i) => [`V${i + 1}`, Math.min(i, 1), [...card.key.key]]),
  );
});
