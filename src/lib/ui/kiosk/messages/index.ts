import { IntlMessageFormat } from 'intl-messageformat';
import { en, type MessageId } from './en';
import { es } from './es';

export type { MessageId };
export type Values = Record<string, string | number | boolean>;

export const CATALOGUES = { en, es };
export type InterfaceLanguage = keyof typeof CATALOGUES;

/** "es" for "es-MX". */
export const primaryOf = (language: string): string => language.split('-')[0].toLowerCase();

/** A ballot in any other language has English around it. */
export const interfaceFor = (language: string): InterfaceLanguage => (primaryOf(language) === 'es' ? 'es' : 'en');

const formats = new Map<string, IntlMessageFormat>();

export function message(language: InterfaceLanguage, id: MessageId, values?: Values): string {
  const format = formats.get(`${language} ${id}`) ?? new IntlMessageFormat(CATALOGUES[language][id], language);
  formats.set(`${language} ${id}`, format);
  return String(format.format(values));
}
