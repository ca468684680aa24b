// What an office types: its names, its centres and its withdrawals.
import { utf8 } from '../base/bytes';
import { InputError } from '../base/errors';
import type { Listing } from '../directory/directory';
import type { DirectoryOffice } from '../directory/office';
import { LIMITS } from '../election/limits';
import { nameProblem, type Enrolment } from '../exchange/enrolment';
import { listingOf } from './listing';

export function requireNames({ title, office }: { title: string; office: string }): void {
  const problem = nameProblem(title) ?? nameProblem(office);
  if (problem) throw new InputError(`The directory needs a title and its office’s name. ${problem}`);
}

function reasonFrom(text: string): string {
  if (text.trim() === '') throw new InputError('Give a reason. It is published, and voters may read it.');
  if (utf8(text).length > LIMITS.textBytes) throw new InputError(`A reason may have ${LIMITS.textBytes} bytes.`);
  return text.trim();
}

export async function withdrawElection(office: DirectoryOffice, fingerprint: string, reason: string): Promise<Listing> {
  const listing = listingOf(office.directory, fingerprint);
  await office.post([{ type: 'withdrawal', election: listing.election, reason: reasonFrom(reason) }]);
  return listing;
}

export function requireCentre(file: string, { role }: Enrolment): void {
  if (role !== 'centre') throw new InputError(`${file} is from a ${role}, and not from a voting centre.`);
}

/** Only once its short fingerprint has been compared with the centre's own. */
export const listCentre = (office: DirectoryOffice, { name, key }: Enrolment): Promise<void> =>
  office.post([{ type: 'centre', code: name, key }]);

export async function withdrawCentre(office: DirectoryOffice, code: string, reason: string): Promise<void> {
  const centre = office.directory.centres.get(code);
  if (!centre) throw new InputError(`No centre is listed with the code "${code}".`);
  await office.post([{ type: 'centre-withdrawal', key: centre.key, reason: reasonFrom(reason) }]);
}
