import type { StopPoint } from '../../rehearsal/steps';

/** Where a rehearsal can be stopped, each by what comes next. */
export const STOPS: Record<StopPoint, string> = {
  founding: 'Guardians are to deal their parts of the key',
  dealing: 'Guardians are to confirm the key',
  ceremony: 'The county is to post its roll',
  roll: 'Voting has opened',
  casting: 'The county is to close the polls',
  voting: 'The county is to seal the ballots',
  seal: 'The county is to add up the ballots',
  adding: 'Guardians are to decrypt the totals',
  tally: 'Mixers are to shuffle',
  mix: 'Guardians are to decrypt the serial numbers',
  serials: 'The count is done, and the mail is on its way',
  mail: 'Clerks are to sort the envelopes',
  envelopes: 'Clerks are to match the papers',
  matching: 'The audit is to begin',
  drawing: 'Guardians are to open the audit’s sample',
  audit: 'The election is finished',
};
