<!-- @component Signs for a new kiosk or poll worker, once its mark has been compared. -->
<script lang="ts">
  import Button from '../Button.svelte';
  import Action from '../centre/Action.svelte';
  import CodeInput from '../centre/CodeInput.svelte';
  import Notice from '../Notice.svelte';
  import type { StartScanner } from '../scanner';
  import type { Newcomer, PollLink } from './jobs';

  let { link, startScanner }: { link: PollLink; startScanner: StartScanner } = $props();

  const DUTIES = {
    kiosk: 'No county can count until it has signed off, so add only a kiosk that you will use.',
    'poll-worker': 'It can spoil ballots, and must post a count at the close.',
  };
  let asked: (Newcomer & { code: string }) | undefined = $state.raw();

  async function add(code: string): Promise<string> {
    await link.call((jobs) => jobs.addDevice(code));
    asked = undefined;
    void link.sync();
    return 'The device is added. Give it the set-up below.';
  }
</script>

<div class="card stack">
  <h3>Add a kiosk or a poll worker</h3>
  <Action {link}>
    {#snippet children(act)}
      {#if asked && !asked.isKnown}
        {const { code, mark, role } = $derived(asked)}
        <div role="status">
          <Notice
            tone="info"
            title="Does the {role === 'kiosk' ? 'kiosk' : 'poll worker’s device'} show the mark {mark}?"
          >
            <p>{DUTIES[role]}</p>
            <div class="row">
              <Button primary onclick={() => act('Adding', () => add(code))}>Yes, add it</Button>
              <Button onclick={() => (asked = undefined)}>No</Button>
            </div>
          </Notice>
        </div>
      {:else}
        {#if asked}<div role="status"><Notice tone="info" title="That device is in this centre already" /></div>{/if}
        <CodeInput
          target="the code on the new device"
          {startScanner}
          files
          oncode={async (code) => (asked = { ...(await link.call((jobs) => jobs.readDevice(code))), code })}
        />
      {/if}
    {/snippet}
  </Action>
</div>
