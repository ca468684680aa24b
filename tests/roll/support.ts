import { emptyRoll } from '../../src/lib/roll/draft';
import { addCertificates } from '../../src/lib/roll/intake';
import { readRollFile } from '../../src/lib/roll/roll-file';
import { pem } from '../support/authority';

export const NOW = { now: Date.now() };
export const STYLES = { styles: [{ id: '1' }, { id: '2' }] };

export const input = (content, name = 'f') => ({ name, blob: content instanceof Blob ? content : new Blob([content]) });
export const bundle = (...holders) => holders.map(({ certificate }) => pem(certificate)).join('');

export const trusting = (...contents) =>
  addCertificates(
    emptyRoll(),
    contents.map((content) => input(content)),
    'authorities',
    NOW,
  );
export const withCards = (draft, ...holders) => addCertificates(draft, [input(bundle(...holders))], 'cards', NOW);
export const withRoll = async (draft, csv) => ({ ...draft, voters: (await readRollFile(input(csv))).voters });
