import type { PollJobs } from '../../src/lib/ui/poll/jobs';
import { deviceOn } from './device-jobs';
import Coordinator from './poll.worker?worker';

export const startPoll = deviceOn<PollJobs>(Coordinator);
