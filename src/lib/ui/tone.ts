import type { IconName } from './icons';

export type Tone = 'good' | 'warn' | 'bad' | 'info' | 'neutral';

/** Each tone has a shape as well as a colour. */
export const TONE_ICONS: Record<Tone, IconName> = {
  good: 'check',
  warn: 'alert',
  bad: 'cross',
  info: 'info',
  neutral: 'dash',
};
