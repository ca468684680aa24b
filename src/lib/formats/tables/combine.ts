import type { Contest } from '../../election/definition';
import type { Source } from '../decode/source';
import type { Content, ContentOf } from '../format';
import { listOf, refuse } from '../messages';
import { batchName } from '../names';

export interface Part {
  source: Source;
  content: Content;
}

/** A label for each file that keeps its batches apart from the others': its folder if it has its own, else its name. */
function labelsOf(sources: readonly Source[]): string[] {
  const paths = sources.map(({ path }) => path.split('/'));
  const choices = [
    paths.map((path) => path.at(-2) ?? ''),
    paths.map((path) => path[path.length - 1].replace(/\.\w+$/, '')),
    sources.map(({ path }) => path),
  ];
  return (
    choices.find((labels) => !labels.includes('') && new Set(labels).size === labels.length) ??
    refuse(sources[0].name, 'two of the files have the same name. Give each a name of its own.')
  );
}

const headingsOf = (contests: readonly Contest[]): string[] =>
  contests.flatMap(({ name, options }) => options.map((option) => `${name} - ${option.name}`));

/** A part's batches, with their figures in the order of `contests`. */
function inOrderOf(contests: readonly Contest[], part: ContentOf<'batch-totals'>, name: string): typeof part.batches {
  const [wanted, found] = [headingsOf(contests), headingsOf(part.contests)];
  const odd = [
    ...found.filter((heading) => !wanted.includes(heading)),
    ...wanted.filter((heading) => !found.includes(heading)),
  ];
  if (odd.length > 0)
    refuse(name, `its columns differ from the first file's in ${listOf(odd)}. Give every file the same columns.`);
  const order = contests.map((contest) => headingsOf([contest]).map((heading) => found.indexOf(heading)));
  return part.batches.map(({ batch, counts }) => {
    const figures = counts.flat();
    return { batch, counts: order.map((columns) => columns.map((column) => figures[column])) };
  });
}

/** Joins the manifests, or the batch totals, of several counties, as a state publishes them. */
export function combine(parts: readonly Part[]): Content {
  const labels = labelsOf(parts.map(({ source }) => source));
  const labelled = <T extends { batch: string }>(batches: readonly T[], part: number): T[] =>
    batches.map((row) => ({ ...row, batch: batchName(labels[part], row.batch) }));
  const first = parts[0].content;
  if (first.kind === 'batch-totals') {
    const batches = parts.flatMap(({ source, content }, i) =>
      content.kind === 'batch-totals' ? labelled(inOrderOf(first.contests, content, source.name), i) : [],
    );
    return { ...first, batches };
  }
  return {
    kind: 'manifest',
    batches: parts.flatMap(({ content }, i) => (content.kind === 'manifest' ? labelled(content.batches, i) : [])),
    shelves: parts.flatMap(({ content }, i) =>
      content.kind === 'manifest'
        ? content.shelves.map((shelf) => ({ ...shelf, tabulator: batchName(labels[i], shelf.tabulator) }))
        : [],
    ),
  };
}
