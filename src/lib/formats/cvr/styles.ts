import type { Style } from '../../election/definition';
import { compareNames } from '../names';

/** One ballot type with one set of contests. A type can cover several, such as the sheets of a long ballot. */
export interface CardKind {
  /** Where the first such card is. */
  origin: number;
  ballotType: string;
  carried: number[];
}

export function compareLists(a: readonly number[], b: readonly number[]): number {
  for (let i = 0; i < Math.min(a.length, b.length); i++) if (a[i] !== b[i]) return a[i] - b[i];
  return a.length - b.length;
}

/** Names a style after its ballot type, numbered where the type has several. The order of the cards changes nothing. */
export function stylesOf(kinds: readonly CardKind[]): {
  styles: Style[];
  styleOfKind: number[];
  ballotTypes: string[];
} {
  const sorted = kinds
    .map(({ ballotType, carried }, kind) => ({ type: ballotType || 'Style', carried, kind }))
    .sort(
      (a, b) =>
        compareNames(a.type, b.type) ||
        Number(a.type > b.type) - Number(a.type < b.type) ||
        compareLists(a.carried, b.carried),
    );
  const taken = new Set(sorted.map(({ type }) => type));
  const styleOfKind: number[] = [];
  let number = 0;
  const styles = sorted.map(({ type, carried, kind }, style) => {
    styleOfKind[kind] = style;
    if (sorted[style - 1]?.type !== type) number = 0;
    if (number === 0 && sorted[style + 1]?.type !== type) return { id: type, contests: carried };
    do number++;
    while (taken.has(`${type} #${number}`));
    return { id: `${type} #${number}`, contests: carried };
  });
  return { styles, styleOfKind, ballotTypes: sorted.map(({ type }) => type) };
}
