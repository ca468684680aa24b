import { DEFAULT_MINIMUM_GROUP, DEFAULT_RISK_LIMIT, type Definition } from '../election/definition';

const OFFICES = [
  'President',
  'Senator',
  'Representative',
  'Governor',
  'Attorney General',
  'County Clerk',
  'School Board',
];
// Not all ASCII, so that every rehearsal shows that names survive hashing, storing and printing.
const PARTIES = ['Maple Party', 'Oak Party', 'Piñon Party', 'Ελιά Party'];

/** The ballot that the paper measures: 7 contests of 4 options, in one style. */
export const SAMPLE_ELECTION: Definition = {
  title: 'Sample general election',
  jurisdiction: 'Sample County',
  date: '',
  returnAddress: ['Sample County Elections Office', 'Overseas ballots', '1 Sample Street'],
  contests: OFFICES.map((name, contest) => ({
    id: String(contest + 1),
    name,
    party: '',
    voteFor: 1,
    options: PARTIES.map((party, option) => ({ id: String(option + 1), name: party, writeIn: false })),
  })),
  styles: [{ id: '1', contests: OFFICES.map((_, contest) => contest) }],
  minimumGroup: DEFAULT_MINIMUM_GROUP,
  waiveMinimumGroup: false,
  riskLimit: DEFAULT_RISK_LIMIT,
};
