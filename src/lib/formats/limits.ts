import { JSON_DEPTH } from '../base/json';

export const MB = 2 ** 20;

/** What the readers refuse to go past. docs/files.md states the same figures. */
export const FILE_LIMITS = {
  /** One file, or everything that one ZIP unpacks to. */
  bytes: 32 * 1024 * MB,
  files: 250_000,
  /** Unpacked size over packed size, for a ZIP that unpacks to more than `freeExpansionBytes`. */
  expansion: 500,
  freeExpansionBytes: 16 * MB,
  /** ZIPs inside one another, counting the outermost but not a workbook. */
  zipDepth: 2,
  /** What has to be in memory whole: an unpacked workbook, or a ZIP inside a ZIP. */
  wholeBytes: 256 * MB,
  workbookCells: 20_000_000,
  /** An election definition, a Dominion list of names, or one record of a Dominion JSON export. */
  jsonBytes: 16 * MB,
  jsonDepth: JSON_DEPTH,
  rowCharacters: 2 * MB,
  /** As in a spreadsheet. */
  columns: 16_384,
  /** Headings are looked for in this many filled rows. */
  headRows: 50,
  /** Rows of a manifest, batch totals or a roll. */
  listRows: 2_000_000,
  cards: 20_000_000,
  cardStyles: 100_000,
  /** The largest count of cards or votes in one batch. */
  count: 10_000_000,
} as const;
