// The settled local ballots as the files that Arlo takes.
import { sum } from '../../base/lists';
import { counted } from '../../base/words';
import { positionKey, type Position } from '../../election/cards';
import type { Definition } from '../../election/definition';
import { listOf } from '../messages';
import { csvText } from '../write-csv';
import type { CountyBallots } from './ballots';
import {
  boxesOf,
  csvBlob,
  cvrBlob,
  listedContests,
  manifestCsv,
  totalsCsv,
  totalsHeadings,
  type Box,
} from './write-county';

export interface ArloFile {
  name: string;
  description: string;
  blob: Blob;
}

/** Arlo allows no empty cell, needs a tabulator, and takes a last row that equals the sum of the rest for a total. */
function arloBoxes(ballots: CountyBallots, joined: ReadonlySet<string>): Box[] {
  const contained = ballots.manifest.some(({ container }) => container !== '');
  const boxes = boxesOf(ballots).map((box) => ({
    ...box,
    records: box.records.filter((card) => !joined.has(positionKey({ ...box, index: ballots.columns.index[card] }))),
    tabulator: box.tabulator || 'None',
    container: box.container || (contained ? 'None' : ''),
  }));
  const likeTotal = boxes.length > 2 && 2 * boxes[boxes.length - 1].cards === sum(boxes.map(({ cards }) => cards));
  return likeTotal ? [...boxes.slice(-1), ...boxes.slice(0, -1)] : boxes;
}

/** Arlo guesses the separator from the first row, and takes the spaces around a quoted nickname for it. */
const withCurlyQuotes = (text: string): string =>
  /"|\W'/.test(text)
    ? text
        .replace(/(?<=^|[\s(])["']/g, (mark) => (mark === '"' ? '“' : '‘'))
        .replace(/["']/g, (mark) => (mark === '"' ? '”' : '’'))
    : text;

/** The cards at `joined` hide the remote tally, so their votes are in none of the files. */
export function arloFiles(
  election: Definition,
  ballots: CountyBallots,
  joined: Iterable<Position> = [],
): { files: ArloFile[]; notes: string[] } {
  const withheld = new Set(Array.from(joined, positionKey));
  const listed = listedContests(election, ballots);
  const boxes = arloBoxes(ballots, withheld);
  // Other kinds of audit have no tabulator column, so there a batch goes by its whole name.
  const byWholeName = boxes.map((box) => ({ ...box, tabulator: '', name: box.batch }));
  const file = (name: string, description: string, content: string | Blob): ArloFile => ({
    name,
    description,
    blob: csvBlob(content),
  });
  const contests = csvText([['Contest Name', 'Jurisdictions'], ...listed.map(({ name }) => [name, 'all'])]);
  const files = [
    file('arlo-manifest.csv', 'Ballot manifest, for a ballot comparison audit', manifestCsv(boxes)),
    file(
      'arlo-cvrs.csv',
      'CVRs, to upload as the type "Dominion"',
      cvrBlob({ ...election, title: withCurlyQuotes(election.title) }, ballots, listed, boxes),
    ),
    file('arlo-contests.csv', 'Standardized contests', contests),
    file(
      'arlo-batch-manifest.csv',
      'Ballot manifest, for a batch comparison or ballot polling audit',
      manifestCsv(byWholeName),
    ),
    file(
      'arlo-batch-totals.csv',
      'Candidate totals by batch',
      totalsCsv(election, ballots, listed, boxes, totalsHeadings(listed).map(withCurlyQuotes)),
    ),
  ];

  const notes = ['These files hold the local ballots alone. Arlo has no place for an encrypted overseas ballot.'];
  if (withheld.size > 0)
    notes.push(`They leave out the votes on the ${counted(withheld.size, 'card')} that joined the remote ballots.`);
  if (listed.length > 1)
    notes.push('The batch totals hold every contest. Remove the columns of those that Arlo is not auditing.');
  const curled = totalsHeadings(listed)
    .filter((heading) => withCurlyQuotes(heading) !== heading)
    .map(withCurlyQuotes);
  if (curled.length > 0)
    notes.push(
      `Arlo can misread straight quotation marks, so the batch totals have ${listOf(curled)}. Name the choices so in Arlo.`,
    );
  const short = boxes.filter(({ cards, records }) => records.length < cards);
  if (short.length > 0) {
    const cards = counted(sum(short.map(({ cards, records }) => cards - records.length)), 'card');
    notes.push(
      `There is no CVR for ${cards}, in ${listOf(short.map(({ batch }) => batch))}. Arlo numbers a batch's CVRs without gaps, so go by the imprinted IDs there.`,
    );
  }
  const worded = [
    ...boxes.flatMap(({ batch, container }) => [batch, container]),
    ...listed.map(({ name }) => name),
  ].filter((name) => /(?<![a-z])(sub)?totals?(?![a-z])/i.test(name));
  if (worded.length > 0)
    notes.push(`Arlo refuses a cell with the word "total". Rename ${listOf(worded)} in every file.`);
  return { files, notes };
}
