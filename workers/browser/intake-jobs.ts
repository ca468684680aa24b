import type { IntakeWorker } from './intake.worker';
import Coordinator from './intake.worker?worker';
import { sessionOn } from './office-session';

export const startSession = sessionOn<IntakeWorker>(Coordinator);
