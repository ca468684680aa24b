/** In UTC, as certificates count their days. */
export const day = (time: number): string =>
  new Date(time).toLocaleDateString('en-US', { dateStyle: 'medium', timeZone: 'UTC' });
