// Each answer has its own tune. They differ in rhythm as well as pitch, and the screen always says the same.
import type { Answer } from './link.svelte';

/** Notes, as hertz and milliseconds. */
const TUNES = {
  accepted: [[1047, 110]],
  rejected: [[196, 520]],
  'eligibility-problem': [
    [659, 110],
    [440, 110],
    [659, 110],
    [440, 110],
  ],
  question: [
    [523, 120],
    [784, 240],
  ],
  page: [[784, 50]],
  refusal: [
    [294, 90],
    [294, 90],
  ],
};
const GAP_MS = 35;

export type Sound = keyof typeof TUNES;

export function soundOf(answer: Answer): Sound {
  if (answer.is === 'envelope') return answer.envelope.stack ?? 'page';
  if (answer.is !== 'paper') return answer.is === 'refusal' ? 'refusal' : 'question';
  if (answer.before) return 'eligibility-problem';
  return answer.paper.missing.length > 0 || answer.scanned === 'nothing' ? 'page' : 'accepted';
}

let audio: AudioContext | undefined;

/** A browser keeps a page silent until someone has clicked or typed in it. */
export function play(sound: Sound): void {
  if (typeof AudioContext === 'undefined' || navigator.userActivation?.hasBeenActive === false) return;
  audio ??= new AudioContext();
  void audio.resume();
  let start = audio.currentTime;
  for (const [frequency, length] of TUNES[sound]) {
    const [note, loudness] = [new OscillatorNode(audio, { type: 'triangle', frequency }), new GainNode(audio)];
    const end = start + length / 1000;
    // A note that stops at full strength clicks.
    loudness.gain.setValueAtTime(0.4, start).setTargetAtTime(0, end - 0.02, 0.005);
    note.connect(loudness).connect(audio.destination);
    note.start(start);
    note.stop(end);
    start = end + GAP_MS / 1000;
  }
}
