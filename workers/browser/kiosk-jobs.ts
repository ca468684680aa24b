import type { KioskJobs } from '../../src/lib/ui/kiosk/jobs';
import { deviceOn } from './device-jobs';
import Coordinator from './kiosk.worker?worker';

export const startKiosk = deviceOn<KioskJobs>(Coordinator);
