<script lang="ts">
  import type { KioskStatus } from '../../../centre/kiosk-status';
  import Button from '../../Button.svelte';
  import Elections from '../../centre/Elections.svelte';
  import Erase from '../../centre/Erase.svelte';
  import Join from '../../centre/Join.svelte';
  import LoadFile from '../../centre/LoadFile.svelte';
  import Field from '../../Field.svelte';
  import type { StartScanner } from '../../scanner';
  import Section from '../../Section.svelte';
  import type { KioskLink } from '../jobs';
  import Hardware from './Hardware.svelte';
  import Tracking from './Tracking.svelte';

  interface Props {
    link: KioskLink;
    status: KioskStatus;
    isOpen: boolean;
    startScanner: StartScanner;
    onrenew: () => void;
    onnext: () => void;
  }
  let { link, status, isOpen, startScanner, onrenew, onnext }: Props = $props();
</script>

{#if !status.centre}
  <Section
    title="Join a voting centre"
    intro="On the lead poll worker’s device, open the Poll page, choose Set-up, and add this kiosk."
  >
    <Join {link} {status} {startScanner} />
  </Section>
{:else}
  <Section
    title="Elections"
    intro="With no network, load an incoming file, a set-up file or a county’s record to get the latest rolls."
  >
    <Elections {status} />
    <LoadFile {link} label="Load a set-up file or a record" />
    <details>
      <summary>Show this kiosk’s code, or scan a newer set-up code</summary>
      <Join {link} {status} {startScanner} />
    </details>
  </Section>
  {#if status.elections.some(({ record }) => !record?.ballotBox)}<Tracking {link} {status} />{/if}
  <Hardware {link} settings={status.settings} />
  {#if status.isRehearsal && !link.isTraining}
    <Section title="Practice cards">
      <Field
        label="The rehearsal’s seed"
        hint="With it, the voter’s screen offers the simulated cards of that rehearsal’s voters."
      >
        {#snippet children(control)}
          <input
            {...control}
            type="text"
            maxlength="200"
            autocomplete="off"
            value={status.settings.practiceSeed}
            onchange={({ currentTarget: { value } }) =>
              link.call((jobs) => jobs.change({ practiceSeed: value.trim() }))}
          />
        {/snippet}
      </Field>
    </Section>
  {/if}
  {#if !isOpen}
    <div class="row">
      <Button primary large onclick={onnext}>Go on to the readiness check</Button>
    </div>
  {/if}
{/if}
{#if !link.isTraining}
  <Section title="This kiosk">
    <div class="row"><Button onclick={onrenew}>Change the passcode</Button></div>
    {#if status.openWith === null}<Erase {link} />{/if}
  </Section>
{/if}
