import type { AuditWorker } from './audit.worker';
import Coordinator from './audit.worker?worker';
import { sessionOn } from './office-session';

export const startSession = sessionOn<AuditWorker>(Coordinator);
