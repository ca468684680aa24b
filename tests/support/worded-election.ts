/** Our election JSON with every optional part, in a left-to-right and a right-to-left translation. */
export const WORDED_FILE = {
  format: 1,
  title: 'General Election',
  closes: '2088-11-02T19:00-07:00',
  ballotBox: true,
  contests: [
    {
      name: 'Mayor',
      options: [{ name: 'Candidate A', party: 'Green' }, 'Candidate B', { id: 'other', name: 'Other', writeIn: true }],
    },
    {
      name: 'Measure 1',
      text: 'Shall the county, by bonds, build a library?\n\nIt costs $2 million.',
      threshold: '2/3',
      options: ['Yes', 'No'],
    },
  ],
  translations: {
    es: {
      ...{ 'General Election': 'Elección general', Mayor: 'Alcalde', Green: 'Verde', Other: 'Otro' },
      ...{ 'Measure 1': 'Medida 1', Yes: 'Sí', No: 'No' },
      'Shall the county, by bonds, build a library?\n\nIt costs $2 million.':
        '¿Debe el condado, con bonos, construir una biblioteca?\n\nCuesta $2 millones.',
    },
    ar: { Mayor: 'العمدة', Yes: 'نعم\u200f', No: 'لا' },
  },
};
