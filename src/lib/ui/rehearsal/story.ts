import type { BallotPrintout, StickerPrintout } from '../../election/printouts';
import type { Witnessed } from '../../rehearsal/attacks/plot';
import type { AttackResult } from '../../rehearsal/rehearse-attack';
import { STEPS, type StepId } from '../../rehearsal/steps';
import type { RehearsalEvent } from '../../rehearsal/types';
import type { Check } from '../../verify/report';
import type { Progress } from '../task.svelte';
import type { Settings } from './settings';

/** What a rehearsal has told of itself so far. */
export interface Story {
  /** Of the steps that are done. */
  summaries: Partial<Record<StepId, string>>;
  current?: { step: StepId; fraction: number };
  papers?: { ballot: BallotPrintout; sticker: StickerPrintout };
  attack?: { contest: string; summary: string };
  /** Why an attacked election went no further. */
  stopped?: string;
}

/** A finished rehearsal. */
export interface Rehearsal {
  settings: Settings;
  /** What the reader of the county's file had to leave out or assume. */
  warnings: string[];
  story: Story;
  result: Omit<AttackResult, 'packet' | 'witnessed'>;
  /** What its verifier needs beyond the record and the packet. */
  witnessed?: Witnessed;
  /** Under an attack that a check should catch: those that failed. */
  failures?: Check[];
  record: File;
  packet: File;
}

export const NEW_STORY: Story = { summaries: {} };

export function advance(story: Story, event: RehearsalEvent): Story {
  switch (event.type) {
    case 'progress':
      return { ...story, current: { step: event.step, fraction: event.total > 0 ? event.done / event.total : 0 } };
    case 'done': {
      const summaries = { ...story.summaries, [event.step]: event.summary };
      const next = STEPS.find(({ id }) => !(id in summaries));
      return { ...story, summaries, current: next && { step: next.id, fraction: 0 } };
    }
    case 'printed':
      return { ...story, papers: { ballot: event.ballot, sticker: event.sticker } };
    case 'attack':
      return { ...story, attack: { contest: event.contest, summary: event.summary } };
    case 'stopped':
      return { ...story, current: undefined, stopped: event.summary };
    default:
      // The tally and the audit are shown from the result.
      return story;
  }
}

export function progressOf({ summaries, current }: Story): Progress {
  const at = STEPS.findIndex(({ id }) => id === current?.step);
  return {
    done: Object.keys(summaries).length + (current?.fraction ?? 0),
    total: STEPS.length,
    activity: at < 0 ? 'Packing the record' : `Step ${at + 1} of ${STEPS.length}: ${STEPS[at].title}`,
  };
}
