<!-- @component A ballot that was signed and never finished. It counts unless a poll worker spoils it. -->
<script lang="ts">
  import { InputError } from '../../../base/errors';
  import type { Unfinished } from '../../../centre/kiosk-status';
  import Button from '../../Button.svelte';
  import CodeInput from '../../centre/CodeInput.svelte';
  import SaveCode from '../../centre/SaveCode.svelte';
  import ShowCode from '../../centre/ShowCode.svelte';
  import Confirm from '../../Confirm.svelte';
  import type { StartScanner } from '../../scanner';
  import type { KioskLink } from '../jobs';

  interface Props {
    link: KioskLink;
    ballot: Unfinished;
    election: string;
    startScanner: StartScanner;
  }
  let { link, ballot, election, startScanner }: Props = $props();

  let isSpoiling = $state(false);

  async function take(code: string): Promise<void> {
    const { help } = ballot;
    const answers = await link.call((jobs) => jobs.takeSpoil(code, help));
    void link.sync();
    if (!answers) throw new InputError('That spoil is for another ballot. It has been taken for that one.');
  }
</script>

<li class="card stack">
  <div class="stack tight">
    <h3>Voter {ballot.voter}</h3>
    <p class="muted">{election}</p>
    {#if ballot.stage === 'signed'}
      <p><strong>No sticker printed.</strong> The voter never said that the paper was right. Spoil this ballot.</p>
    {:else}
      <p>
        <strong>A sticker may have printed</strong>, with tracking number <code>{ballot.tracking}</code>. The voter said
        that the paper was right. Keep the ballot if the voter has that sticker, or your own device has checked it.
        Otherwise spoil it.
      </p>
    {/if}
  </div>
  {#if isSpoiling}
    <p>Scan this on your own device, and then scan its answer here.</p>
    <ShowCode code={ballot.help} label="The request to spoil the ballot of voter {ballot.voter}" />
    <SaveCode code={ballot.help} name="spoil-request" />
    <CodeInput target="the code on your own device" {startScanner} files focused oncode={take} />
  {:else}
    <div class="row">
      <Button primary onclick={() => (isSpoiling = true)}>Spoil it</Button>
    </div>
    {#if ballot.stage === 'labelling'}
      <Confirm
        label="Keep it"
        warning="The ballot stays counted. If no envelope comes, the audit treats it as lost mail."
        onconfirm={() => link.call((jobs) => jobs.finish(ballot.id))}
      />
    {/if}
  {/if}
</li>
