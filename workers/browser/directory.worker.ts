import { officeDesk } from '../../src/lib/state-office/desk';
import { serve } from './worker-side';

serve(officeDesk);
