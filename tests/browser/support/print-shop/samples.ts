import { printBallot } from '../../../../src/lib/election/paper';
import { formatSerial } from '../../../../src/lib/election/serial';
import { formatSticker } from '../../../../src/lib/election/sticker';
import { DEFINITION } from '../../../support/election';

const bytes = (length) => Uint8Array.from({ length }, (_, i) => (i * i * 31 + i * 17 + 5) % 251);

export const SERIAL = formatSerial(bytes(10));

/** Each contest is its name, the number to vote for, and the choices made: "name", "name|party" or "+written". */
export function ballotOf(contests, { language = 'en', texts = {}, rehearsal = false, ...changes } = {}) {
  const [marks, writeIns] = [[], {}];
  const chosen = (choice, id) => {
    const [name, party] = choice.split('|');
    if (choice.startsWith('+')) writeIns[marks.length] = choice.slice(1);
    marks.push(1);
    return choice.startsWith('+') ? { id, name: 'Write-in', writeIn: true } : { id, name, party, writeIn: false };
  };
  const passedOver = (_, id) => (marks.push(0), { id, name: 'Passed over', writeIn: false });
  const definition = {
    ...{ ...DEFINITION, title: 'General Election', jurisdiction: 'Harbor County', ...changes },
    contests: contests.map(([name, voteFor, ...choices], id) => {
      const options = [...choices.map(chosen), ...Array.from({ length: voteFor }, passedOver)];
      return { id, name, party: '', voteFor, options };
    }),
    styles: [{ id: 'Precinct 12', contests: contests.map((_, i) => i) }],
    translations: [
      { language, texts: Object.entries(texts).map(([original, translated]) => ({ original, translated })) },
    ],
  };
  const paper = { serial: SERIAL, style: 0, marks: Uint8Array.from(marks) };
  return printBallot(definition, rehearsal, paper, { language, writeIns });
}

export const SHORT = [
  ['President and Vice President', 1, 'Marta Quintero and Daniel Brooks|Oak Party'],
  ['Governor', 1, '+Rosa Whitfield'],
  ['County Council', 3, 'Henry Castellanos|River Party', 'Grace Thornton|Oak Party'],
  ['Sheriff', 1],
  ['Measure 4: School Bonds', 1, 'Yes'],
];

export const SPANISH = {
  language: 'es',
  texts: {
    'General Election': 'Elección general',
    'Harbor County': 'Condado de Harbor',
    'President and Vice President': 'Presidente y vicepresidente',
    'Oak Party': 'Partido Roble',
    'River Party': 'Partido del Río',
    Governor: 'Gobernador',
    'County Council': 'Concejo del condado',
    Sheriff: 'Alguacil',
    'Measure 4: School Bonds': 'Medida 4: Bonos escolares',
    Yes: 'Sí',
  },
};

export const ARABIC = {
  language: 'ar',
  texts: {
    'General Election': 'الانتخابات العامة',
    'President and Vice President': 'الرئيس ونائب الرئيس',
    'Oak Party': 'حزب البلوط',
    Governor: 'الحاكم',
    'County Council': 'مجلس المقاطعة',
    'Henry Castellanos': 'هنري كاستيلانوس',
    'Measure 4: School Bonds': 'الإجراء 4: سندات المدارس',
    Yes: 'نعم',
  },
};

export const STICKER = {
  rehearsal: false,
  title: 'General Election',
  jurisdiction: 'Harbor County',
  address: ['Harbor County Elections', 'PO Box 1200', 'Port Alder WA 98000-1200'],
  tracking: '9400111201080805483016',
  voter: '1234567890',
  code: formatSticker({ election: bytes(32), secret: bytes(16), entry: bytes(190) }),
};

export const LONG_ADDRESS = [
  'Office of the Registrar-Recorder and County Clerk of Harbor',
  'Attention: Military and Overseas Voter Services Division',
  'Consolidated Government Center, Northwest Annex, Room 4200',
  '12400 West Commodore Washington Memorial Boulevard',
  'Port Alder Township, Washington 98000-1200',
  'United States of America',
];
