<script lang="ts">
  import Button from '../../Button.svelte';
  import CodeInput from '../../centre/CodeInput.svelte';
  import ShowCode from '../../centre/ShowCode.svelte';
  import type { StartScanner } from '../../scanner';
  import Section from '../../Section.svelte';
  import type { KioskLink } from '../jobs';
  import Digits from './Digits.svelte';

  interface Props {
    link: KioskLink;
    startScanner: StartScanner;
    /** The code on show, once the passcode is said to be forgotten. */
    challenge: string;
    onunlock: (isForgotten: boolean) => void;
  }
  let { link, startScanner, challenge = $bindable(), onunlock }: Props = $props();
</script>

{#if challenge}
  <Section
    title="Unlock with a poll worker’s device"
    intro="Scan this code on that device, and then scan its answer here."
  >
    <ShowCode code={challenge} label="This kiosk’s question" />
    <CodeInput
      target="the answer on the poll worker’s device"
      {startScanner}
      oncode={(code) => link.call((jobs) => jobs.checkAnswer(code)).then(() => onunlock(true))}
    />
  </Section>
{:else}
  <Section title="For poll workers only">
    <Digits
      label="Passcode"
      hint="This is not your card’s PIN."
      action="Unlock"
      onsubmit={(digits) => link.call((jobs) => jobs.checkPasscode(digits)).then(() => onunlock(false))}
    />
    <div class="row">
      <Button onclick={async () => (challenge = await link.call((jobs) => jobs.challenge()))}>
        The passcode is forgotten
      </Button>
    </div>
  </Section>
{/if}
