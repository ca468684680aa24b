<script lang="ts">
  import { untrack } from 'svelte';
  import { LEAD } from '../../intake/names';
  import BoardHead from '../office/BoardHead.svelte';
  import SaveRecord from '../office/SaveRecord.svelte';
  import Paged from '../Paged.svelte';
  import TextField from '../TextField.svelte';
  import type { LeadProps } from './props';
  import Reasoned from './Reasoned.svelte';
  import SaveFile from './SaveFile.svelte';
  import TakeFiles from './TakeFiles.svelte';

  let { link, overview, lead }: LeadProps = $props();
  let label = $state('');
  /** Once, so that the outcome of restoring stays in view. */
  const wasBlank = untrack(() => overview.lines === 0);

  async function add(event: Event): Promise<void> {
    event.preventDefault();
    if (await link.act('Recording', (jobs) => jobs.addStation(label), 'The station is added. Its code is below.'))
      label = '';
  }
</script>

<p>
  This computer can do all the work alone. To share it, add a station for each further computer, and open this page
  there with the record, the fingerprint and the station’s code. The lead then waits for every station at each step.
</p>
<Paged items={lead.stations} label="Stations">
  {#snippet item({ number, name, label, code, retired })}
    <span>
      <strong>Station {name}</strong>: {number === LEAD ? 'this computer' : label}
      {#if retired !== null}<br />Closed: {retired}{:else if number !== LEAD}<br />Code
        <code class="code">{code}</code>{/if}
    </span>
    {#if number !== LEAD && retired === null}
      <Reasoned
        label="Close station {name}"
        confirm="Stop waiting for it"
        onreason={(reason) =>
          link.act('Recording', (jobs) => jobs.retireStation(number, reason), `Station ${name} is closed.`)}
      >
        <p>
          What has been merged from it stands. Anything else that it scanned must be scanned again at another station.
        </p>
      </Reasoned>
    {/if}
  {/snippet}
</Paged>
<form class="stack" onsubmit={add}>
  <TextField label="A new station’s place or clerk" hint="Such as “Table by the window”." bind:value={label} />
  <div class="row"><button class="button primary">Add a station</button></div>
</form>
<h3>What a station needs</h3>
<BoardHead {link} />
<div class="row">
  <SaveRecord {link} />
  <SaveFile {link} label="Save the plan" />
</div>
<p class="muted small">
  The plan holds every journal, so it is also the backup of this work. A station that joins after an opening needs it.
</p>
{#if wasBlank}
  <details>
    <summary>Take over from a lead computer that is lost</summary>
    <div class="stack"><TakeFiles {link} label="Restore from its last plan" restoring /></div>
  </details>
{/if}

<style>
  .code {
    font-size: 1.25rem;
    font-weight: 700;
  }
</style>
