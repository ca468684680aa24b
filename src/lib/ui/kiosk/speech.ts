// The spoken ballot. It reads what is on the screen, so the two cannot differ (VVSG 5.2-D).
import type { Words } from '../../election/wording';
import { primaryOf } from './messages';

/** Voices speak about 175 words a minute at rate 1, and VVSG 7.1-K asks for 120 to 125. */
const BASE_RATE = 0.7;

/** Only a voice on this computer: any other would send the voter's choices to its maker. */
export function voiceFor(language: string): SpeechSynthesisVoice | undefined {
  const voices = (globalThis.speechSynthesis?.getVoices() ?? []).filter(({ localService }) => localService);
  const tagOf = ({ lang }: SpeechSynthesisVoice): string => lang.replace('_', '-');
  const family = voices.filter((voice) => primaryOf(tagOf(voice)) === primaryOf(language));
  return (
    [language, `${language}-US`].flatMap((tag) => family.filter((voice) => tagOf(voice) === tag)).at(0) ?? family.at(0)
  );
}

/** An element's words, each in its own language. What a screen reader skips is skipped. */
export function wordsOf(element: Element): Words[] {
  const language = element.closest('[lang]')?.getAttribute('lang') ?? 'en';
  if (element.getAttribute('aria-hidden') === 'true') return [];
  const label = element.getAttribute('aria-label');
  if (label) return [{ text: label, language }];
  return [...element.childNodes].flatMap((node): Words[] => {
    if (node instanceof Element) return wordsOf(node);
    const text = node instanceof Text ? node.data.replace(/\s+/g, ' ').trim() : '';
    return text ? [{ text, language }] : [];
  });
}

export function silence(): void {
  globalThis.speechSynthesis?.cancel();
  // A pause would outlast the words that it paused.
  globalThis.speechSynthesis?.resume();
}

export const isSpeaking = (): boolean => Boolean(globalThis.speechSynthesis?.speaking && !speechSynthesis.paused);

/** Cuts off whatever is being said. `rate` and `volume` are percentages. */
export function speak(all: readonly Words[], { rate, volume }: { rate: number; volume: number }): void {
  silence();
  for (const { text, language } of all) {
    const voice = voiceFor(language) ?? voiceFor('en');
    if (!voice) continue;
    // Some engines drop an utterance that runs long.
    for (const { segment } of new Intl.Segmenter(language, { granularity: 'sentence' }).segment(text)) {
      const settings = { voice, lang: voice.lang, rate: (BASE_RATE * rate) / 100, volume: volume / 100 };
      speechSynthesis.speak(Object.assign(new SpeechSynthesisUtterance(segment), settings));
    }
  }
}
