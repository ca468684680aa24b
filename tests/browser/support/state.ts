// The state's office at its pages.
import { lockKey } from '../../../src/lib/state-office/key-file';
import { upload } from '../../support/authority';
import { button } from './actions';
import { recordOf } from './audit';
import { step } from './clerk';
import { PASSPHRASE } from './trustees';

export async function takeOverDirectory(page, app, { office, secret, directory, fingerprint }) {
  const head = { size: office.log.size, root: office.log.root };
  const key = upload('key', await lockKey({ fingerprint, seed: secret, address: '', head }, PASSPHRASE));
  await page.goto(`${app}admin/directory/`);
  await step(page, 'Found the directory').waitFor();
  await page.getByText('Take over a directory from another computer').click();
  await page.getByLabel('The directory’s key file').setInputFiles(key);
  await page.getByLabel('The key file’s passphrase').fill(PASSPHRASE);
  await page.getByLabel('It has never had an address').check();
  await page.getByLabel('The last ZIP that was saved').setInputFiles(await recordOf(directory));
  await button(page, /^Take over$/).click();
  await page.getByText(fingerprint).first().waitFor();
  await page.goto(`${app}audit/state/`);
}
