import type { RollDraft } from '../../../roll/draft';
import type { Review } from '../../../roll/review';

/** What the parts of the roll's screen share. */
export interface Editing {
  draft: RollDraft;
  review: Review;
  onchange: (draft: RollDraft) => void;
  /** A worker holds the draft, and its answer would undo any change made now. */
  busy: boolean;
}
