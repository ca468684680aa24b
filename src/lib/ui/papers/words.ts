import type { Bilingual } from '../../election/printouts';

/** The printouts' own words, in English and Spanish. */
const WORDS = {
  officialBallot: ['Official ballot', 'Boleta oficial'],
  practiceBallot: ['Practice ballot', 'Boleta de práctica'],
  notABallot: ['Not a real ballot', 'SIMULACRO · No es una boleta real'],
  serial: ['Serial number', 'Número de serie'],
  together: ['Fold all pages together.', 'Doble todas las páginas juntas.'],
  page: ['Page # of #', 'Página # de #'],
  style: ['Ballot style', 'Tipo de boleta'],
  check: [
    'Check every choice. If one is wrong, tell a poll worker.',
    'Revise cada selección. Si hay un error, avise al personal electoral.',
  ],
  mail: [
    'Do not sign or mark this ballot. Seal every page in the envelope and mail it.',
    'No firme ni marque la boleta. Envíe todas las páginas en el sobre cerrado.',
  ],
  ballotBox: [
    'Do not sign or mark this ballot. Put every page in the ballot box.',
    'No firme ni marque la boleta. Deposite todas las páginas en la urna.',
  ],
  voteFor: ['vote for up to #', 'vote por hasta #'],
  noChoice: ['No choice made', 'Sin selección'],
  fewer: ['You chose # of the # allowed', 'Eligió # de un máximo de #'],
  writeIn: ['Write-in', 'Por escrito'],
  noName: ['No name given', 'Sin nombre'],
  continued: ['continued', 'continuación'],
  turnOver: ['Continued on the next page', 'Continúa en la página siguiente'],
  end: ['End of ballot', 'Fin de la boleta'],

  electionMail: ['Official election mail', 'Correo electoral oficial'],
  enclosed: ['Ballot enclosed', 'Contiene una boleta'],
  doNotMail: ['Do not mail', 'SIMULACRO · No enviar'],
  deliverTo: ['Deliver to', 'Entregar a'],
  tracking: ['Tracking number', 'Número de seguimiento'],
  voter: ['Voter number', 'Número de votante'],
  keepClear: ['Do not write on the codes.', 'No escriba sobre los códigos.'],
  signature: ['Voter’s signature, in ink', 'Firma del votante, con tinta'],
  date: ['Date', 'Fecha'],
  cut: [
    'Cut along the dashed line. Glue or tape the sticker to the envelope, then sign it in ink. Keep tape off the codes and the signature.',
    'Recorte por la línea de guiones. Pegue la etiqueta al sobre y fírmela con tinta. No ponga cinta sobre los códigos ni la firma.',
  ],
} as const;

export type Phrase = keyof typeof WORDS;

/** Spanish and then English for a voter who reads Spanish, and English for any other. Each # takes the next figure. */
export function phrase(language: string | undefined, key: Phrase, ...figures: number[]): Bilingual {
  const [english, spanish] = WORDS[key].map((words, i) => {
    const left = [...figures];
    return { text: words.replace(/#/g, () => String(left.shift())), language: i === 0 ? 'en' : 'es' };
  });
  return /^es(-|$)/i.test(language ?? '') ? [spanish, english] : [english];
}

export const joined = (words: Bilingual): string => words.map(({ text }) => text).join(' / ');
