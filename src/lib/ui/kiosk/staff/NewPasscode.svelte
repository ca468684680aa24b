<script lang="ts">
  import { InputError } from '../../../base/errors';
  import { passcodeProblem } from '../../../centre/passcode-rule';
  import Section from '../../Section.svelte';
  import type { KioskLink } from '../jobs';
  import Digits from './Digits.svelte';

  let { link, ondone }: { link: KioskLink; ondone: () => void } = $props();

  let first = $state('');

  async function take(digits: string): Promise<void> {
    const [before, problem] = [first, passcodeProblem(digits)];
    first = before || problem ? '' : digits;
    if (before && before !== digits) throw new InputError('The two differ. Start again.');
    if (problem) throw new InputError(problem);
    if (!before) return;
    await link.call((jobs) => jobs.setPasscode(digits));
    ondone();
  }
</script>

<Section
  title="Choose the poll workers’ passcode"
  intro="It keeps voters out of this kiosk’s set-up. Do not use a card’s PIN."
>
  <Digits
    label={first ? 'The same passcode again' : 'New passcode'}
    hint="6 to 12 digits."
    action="Go on"
    onsubmit={take}
  />
</Section>
