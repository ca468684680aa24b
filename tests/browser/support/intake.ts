// An intake clerk, by the words on the screen.
import { expect } from '@playwright/test';
import { positionKey } from '../../../src/lib/election/cards';
import { button, verdict } from './actions';
import { goTo, told } from './clerk';

export const STICKER_FIELD = 'Type a sticker’s code';
export const SERIAL_FIELD = 'Type a serial number';

/** Does something that the scanning screen answers, and gives the answer's title. */
export async function answerTo(page, action) {
  const frame = page.locator('.answer');
  const before = await frame.getAttribute('data-answers');
  await action();
  await expect(frame).not.toHaveAttribute('data-answers', before);
  return verdict(page).innerText();
}

export const type = (page, label, code) =>
  answerTo(page, async () => {
    await page.getByLabel(label).fill(code);
    await page.getByLabel(label).press('Enter');
  });

export const press = (page, name) => answerTo(page, () => button(page, name).click());

/** Quicker than `type`, for many codes. Each must be answered without a question. */
export async function typeAll(page, label, codes) {
  const frame = page.locator('.answer');
  const before = Number(await frame.getAttribute('data-answers'));
  await page.getByLabel(label).evaluate((input, all) => {
    for (const code of all) {
      input.value = code;
      input.dispatchEvent(new Event('input', { bubbles: true }));
      input.form.requestSubmit();
    }
  }, codes);
  await expect(frame).toHaveAttribute('data-answers', String(before + codes.length));
}

export async function countStacks(page, accepted, rejected = 0, eligibilityProblem = 0) {
  await goTo(page, 'Count the stacks');
  const counts = { Accepted: accepted, 'Rejected Envelopes': rejected, 'Eligibility Problem': eligibilityProblem };
  for (const [label, count] of Object.entries(counts)) await page.getByLabel(label).fill(String(count));
  await button(page, 'Record the count').click();
  await told(page, 'The count is recorded');
}

/** `counts` has one for each style that can be opened, in the election's order. */
export async function openGroups(page, counts) {
  const fields = page.getByRole('textbox', { name: /^Envelopes of style / });
  await expect(fields).toHaveCount(counts.length);
  for (const [i, count] of counts.entries()) await fields.nth(i).fill(String(count));
  await button(page, 'Post, and allow the opening').click();
  await told(page, 'The envelopes are on the board');
}

export async function closeBatch(page, count) {
  await page.getByLabel('Ballots in the batch').fill(String(count));
  await button(page, 'Close the batch').click();
  await told(page, 'The batch is closed');
}

/** Fills the batch in hand, and closes it. */
export async function scanBatch(page, papers) {
  const serials = papers.map(({ serial }) => serial);
  let from = 0;
  for (const [i, serial] of serials.entries()) {
    if (serials.indexOf(serial) === i) continue;
    await typeAll(page, SERIAL_FIELD, serials.slice(from, i + 1));
    await press(page, 'No, it is another paper');
    from = i + 1;
  }
  await typeAll(page, SERIAL_FIELD, serials.slice(from));
  await closeBatch(page, serials.length);
}

export async function postMatching(page) {
  await goTo(page, /Match$|Match /);
  await button(page, 'Post the matching').click();
  await told(page, 'The matching is on the board');
}

/**
 * Takes sound envelopes to a posted matching, on a lead that has done no intake yet. No style may be too small to
 * open. Gives each paper by its `positionKey`.
 */
export async function takeIn(page, mail) {
  await goTo(page, 'Scan envelopes');
  await typeAll(
    page,
    STICKER_FIELD,
    mail.map(({ sticker }) => sticker),
  );
  await countStacks(page, mail.length);
  const styles = [...new Set(mail.map(({ papers }) => papers[0].style))].sort((a, b) => a - b);
  const groups = styles.map((style) => mail.filter(({ papers }) => papers[0].style === style));
  await goTo(page, 'Merge and open');
  await openGroups(
    page,
    groups.map(({ length }) => length),
  );

  await goTo(page, 'Scan papers');
  const shelves = new Map();
  for (const [i, group] of groups.entries()) {
    const shuffled = group.flatMap(({ papers }) => papers).sort((a, b) => a.serial.localeCompare(b.serial));
    await button(page, new RegExp(`from group ${i + 1}$`)).click();
    await scanBatch(page, shuffled);
    shuffled.forEach((paper, at) => shelves.set(positionKey({ batch: `Remote A-${i + 1}`, index: at + 1 }), paper));
  }
  await postMatching(page);
  return shelves;
}
