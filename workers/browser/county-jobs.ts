import type { CountyWorker } from './county.worker';
import Coordinator from './county.worker?worker';
import { sessionOn } from './office-session';

export const startSession = sessionOn<CountyWorker>(Coordinator);
