// Notices that nobody is there (VVSG 7.2-O).
import { isSpeaking } from './speech';

export const ALERT_AFTER_SECONDS = 180;
export const ANSWER_SECONDS = 40;

export class Idle {
  /** While the alert is up: the time to answer it. */
  secondsLeft: number | undefined = $state();
  #since = Date.now();

  /** For `onMount`. `isWatched` tells whether there is anything to clear. */
  begin(isWatched: () => boolean, onGone: () => void): () => void {
    const timer = setInterval(() => {
      // Listening to a long measure is not being away.
      if (!isWatched() || (this.secondsLeft === undefined && isSpeaking())) return this.answer();
      const left = ALERT_AFTER_SECONDS + ANSWER_SECONDS - Math.floor((Date.now() - this.#since) / 1000);
      this.secondsLeft = left <= ANSWER_SECONDS && left > 0 ? left : undefined;
      if (left > 0) return;
      this.answer();
      onGone();
    }, 1000);
    return () => clearInterval(timer);
  }

  /** Any touch or key. It leaves the alert up, or the same touch would land on the ballot behind it. */
  stir(): void {
    if (this.secondsLeft === undefined) this.#since = Date.now();
  }

  answer(): void {
    [this.#since, this.secondsLeft] = [Date.now(), undefined];
  }
}
