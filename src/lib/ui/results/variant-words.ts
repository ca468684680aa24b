import type { Variant } from '../../election/variants';

export const VARIANT_WORDS: Record<Variant, { name: string; about: string }> = {
  mail: { name: 'By mail', about: 'Each paper is mailed, and matched to its electronic ballot by a serial number.' },
  'ballot-box': { name: 'Ballot box', about: 'The papers travel together in a box, with no envelope or sticker.' },
  oneaudit: { name: 'ONEAudit', about: 'Ballots whose papers never came are opened only as one sum.' },
  vault: { name: 'VAULT-MERGE', about: 'Every local ballot is encrypted too, and only the combined total is opened.' },
  sub: { name: 'Sub-MERGE', about: 'Remote ballots are pooled with some local ones, and have no serial numbers.' },
  batch: {
    name: 'Batch-MERGE',
    about: 'Remote ballots go into batches with local ones, and whole batches are audited.',
  },
};
