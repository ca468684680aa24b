import type { LeadOverview, Overview } from '../../intake/overview';
import type { IntakeLink } from './link.svelte';

export interface StepProps {
  link: IntakeLink;
  overview: Overview;
}

export interface LeadProps extends StepProps {
  lead: LeadOverview;
}
