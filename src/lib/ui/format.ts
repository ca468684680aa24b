import { counted, shortened } from '../base/words';

const LOCALE = 'en-US';
const whole = new Intl.NumberFormat(LOCALE, { maximumFractionDigits: 0 });
const threeDigits = new Intl.NumberFormat(LOCALE, { maximumSignificantDigits: 3 });

export const count = (value: number): string => whole.format(value);
export const rounded = (value: number): string => threeDigits.format(value);
export const percent = (fraction: number): string => `${rounded(fraction * 100)}%`;
export const plural = (value: number, noun: string): string => counted(Math.round(value), noun);

export function fileSize(bytes: number): string {
  return bytes < 1e6 ? `${count(Math.ceil(bytes / 1e3))} kB` : `${rounded(bytes / 1e6)} MB`;
}

/** "A, B and C"; a long list ends with how many more there are. */
export function listOf(names: readonly string[], most = 3): string {
  return new Intl.ListFormat(LOCALE).format(names.length > most + 1 ? shortened(names, most) : names);
}

/** In this device's time zone. */
export const moment = (time: number): string =>
  new Date(time).toLocaleString(LOCALE, { month: 'short', day: 'numeric', hour: 'numeric', minute: '2-digit' });
