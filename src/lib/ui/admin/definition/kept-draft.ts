// localStorage, because it is written before the next keystroke, where IndexedDB may not be before a reload.
import { sha256 } from '@noble/hashes/sha2.js';
import { hex } from '@scure/base';
import { utf8 } from '../../../base/bytes';
import type { Definition } from '../../../election/definition';
import { draftOf, withChoices, type Draft } from './draft';

const FORMAT = 1;

/** A draft is kept under the saved form that it started from, so it never turns up in another election. */
export const draftKey = (start: string): string => `merge-vote-draft/${hex.encode(sha256(utf8(start)))}`;

export function recallDraft(key: string): Draft | 'newer' | undefined {
  try {
    const kept = JSON.parse(localStorage.getItem(key) ?? '{}') as { format?: number; draft?: Draft };
    return (kept.format ?? FORMAT) > FORMAT ? 'newer' : kept.draft;
  } catch {
    return undefined;
  }
}

/** Without a draft, forgets it. Tells whether the browser allowed it. */
export function keepDraft(key: string, draft?: Draft): boolean {
  try {
    if (draft) localStorage.setItem(key, JSON.stringify({ format: FORMAT, draft }));
    else localStorage.removeItem(key);
    return true;
  } catch {
    return false;
  }
}

/** Choosing the variant changes the saved form, and must not cost what was typed since. */
export function carryDraft(from: Definition, to: Definition): void {
  const [before, after] = [draftOf(from), draftOf(to)];
  const [oldKey, newKey] = [before, after].map((start) => draftKey(JSON.stringify(start)));
  const kept = recallDraft(oldKey);
  if (typeof kept !== 'object' || oldKey === newKey) return;
  if (keepDraft(newKey, withChoices(kept, before, after))) keepDraft(oldKey);
}
