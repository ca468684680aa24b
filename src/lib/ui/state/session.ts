// What the state's page asks of its worker.
import type { Premises } from '../../county/board';
import type { StateRoom } from '../../state-room/room';
import type { StateRoomView } from '../../state-room/view';

export interface StateJobs extends Omit<StateRoom, 'office' | 'tools' | 'shelf' | 'view'> {
  /** Null if this browser holds no directory. */
  view(): Promise<StateRoomView | null>;
  directory(): Promise<Blob>;
}

/** Each task has workers of its own. Only one that `verifies` records needs the pool. */
export type RunState = <T>(
  work: (jobs: StateJobs) => Promise<T>,
  options: { signal: AbortSignal; tell: Premises['tell']; verifies: boolean },
) => Promise<T>;
