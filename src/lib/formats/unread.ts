import { hasColumn } from './decode/cells';
import type { Table } from './decode/table';
import type { TextFile } from './decode/text';
import type { Format } from './format';
import { isNist } from './nist';

// Formats that are recognised so that they can be named, and never taken for something else. None has a `read`.

const headed =
  (...patterns: RegExp[]) =>
  ({ head }: Table): boolean =>
    head.some((row) => patterns.every((pattern) => hasColumn(row, pattern)));

export const UNREAD_TABLES: Format<Table>[] = [
  {
    id: 'clear-ballot-names',
    description: 'only a list of names from a Clear Ballot CVR export',
    matches: ({ head }) => /^(Choice|Contest|Party|Precinct)ID,(\w+ID,)?\1Name$/.test(head[0]?.cells.join() ?? ''),
  },
  {
    id: 'arlo-report',
    description: 'an Arlo audit report',
    matches: ({ head }) => head.some(({ cells }) => /^#{4,} [A-Z ]+ #{4,}$/.test(cells[0])),
  },
  {
    id: 'arlo-jurisdictions',
    description: "Arlo's list of jurisdictions",
    matches: headed(/^jurisdiction$/, /^adminemail$/),
  },
  { id: 'arlo-contests', description: "Arlo's list of contests", matches: headed(/^contestname$/, /^jurisdictions$/) },
  {
    id: 'results',
    description: 'election results',
    matches: headed(/^(contest|office|race)(name)?$/, /^(choice|candidate)(name)?$/, /^(total)?votes$/),
  },
];

const keyed =
  (...keys: string[]) =>
  ({ head }: TextFile): boolean =>
    keys.every((key) => head.includes(`"${key}"`));

export const UNREAD_DOCUMENTS: Format<TextFile>[] = [
  {
    id: 'json-schema',
    description: 'a JSON schema, which describes a format',
    matches: keyed('$schema', 'properties'),
  },
  {
    id: 'nist-err',
    description: 'a NIST report of election results',
    matches: isNist('ElectionReport', 'ElectionResults'),
  },
];
