import { expect } from '@playwright/test';
import { button } from './actions';

/** Imports a definition, given as a path or as our own election JSON, and agrees to whatever the editor asks. */
export async function importDefinition(page, file) {
  const buffer = typeof file === 'string' ? undefined : Buffer.from(JSON.stringify(file));
  const input = page.getByLabel('Import the election from a file');
  await input.setInputFiles(buffer ? { name: 'election.json', mimeType: 'application/json', buffer } : file);
  const [agree, done] = [button(page, /^(Leave out|Replace) .*import$/), page.getByText(/^Imported \d/)];
  const refusal = page.getByRole('alert').filter({ hasText: 'import' });
  await expect(agree.or(done).or(refusal)).toBeVisible();
  expect(await refusal.allInnerTexts()).toEqual([]);
  if (await agree.isVisible()) await agree.click();
  await expect(page.getByText('Saved.', { exact: true })).toBeVisible();
}
