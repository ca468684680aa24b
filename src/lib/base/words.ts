export const figure = (count: number): string => count.toLocaleString('en-US');

/** "1 ballot", "1,200 ballots". */
export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${figure(count)} ${count === 1 ? one : many}`;

/** The first few items, and then "3 more". */
export const shortened = (items: readonly (string | number)[], most: number): string[] =>
  items.length > most
    ? [...items.slice(0, most).map(String), `${figure(items.length - most)} more`]
    : items.map(String);

/** "a, b and c", cut after the first few. */
export function listed(items: readonly (string | number)[], most = 8): string {
  const shown = shortened(items, most);
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}`;
}

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
