// One voter's language, display, sound and input. None of it is stored, and changing it never touches the vote.
import { createContext } from 'svelte';
import type { Words } from '../../election/wording';
import { interfaceFor, message, type MessageId, type Values } from './messages';
import { silence, speak } from './speech';

/** Heights of a capital in millimetres, one in each band of VVSG 7.1-G. */
export const CAPITALS_MM = [3.8, 5.1, 6.7, 8.7];
export const CONTRASTS = ['standard', 'light', 'dark', 'yellow', 'soft'] as const;
/** Percentages (VVSG 7.1-K). */
export const RATES = [50, 75, 100, 125, 150, 175, 200];
export const VOLUMES = [20, 40, 60, 80, 100];

const FIRST = {
  ...{ language: 'en', size: 1, contrast: 'standard' as (typeof CONTRASTS)[number] },
  ...{ speech: false, rate: 100, volume: 60, blank: false, switches: false },
};

export class Comfort {
  now = $state({ ...FIRST });
  isPaused = $state(false);
  readonly interface = $derived(interfaceFor(this.now.language));
  readonly isChanged = $derived(
    Object.entries(FIRST).some(([key, value]) => this.now[key as keyof typeof FIRST] !== value),
  );
  #last: Words[] = [];

  readonly t = (id: MessageId, values?: Values): string => message(this.interface, id, values);

  /** The interface's own words, for `say`. */
  words(text: string): Words {
    return { text, language: this.interface };
  }

  say(words: Words[]): void {
    [this.#last, this.isPaused] = [words, false];
    if (this.now.speech) speak(words, this.now);
  }

  repeat(): void {
    this.say(this.#last);
  }

  togglePause(): void {
    this.isPaused = !this.isPaused;
    globalThis.speechSynthesis?.[this.isPaused ? 'pause' : 'resume']();
  }

  setSpeech(on: boolean): void {
    this.now.speech = on;
    if (on) return;
    this.now.blank = false;
    silence();
  }

  /** What was last said may be a vote. */
  hush(): void {
    this.#last = [];
    silence();
  }

  reset(): void {
    this.now = { ...FIRST };
    this.hush();
  }
}

export const [useComfort, provideComfort] = createContext<Comfort>();
