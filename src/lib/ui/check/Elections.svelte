<!-- @component The elections that posters have pinned, and whether the page is ready for use with no signal. -->
<script lang="ts">
  import Button from '../Button.svelte';
  import { plural } from '../format';
  import { keepOffline } from '../offline';
  import ChooseCounty from './ChooseCounty.svelte';
  import type { Phone } from './phone.svelte';
  import Remove from './Remove.svelte';

  let { phone }: { phone: Phone } = $props();

  const SAVING = {
    no: '',
    now: 'Saving the scanner…',
    done: 'The scanner is saved, and works with no signal.',
    failed: 'The scanner could not be saved. Try again with a better signal, or in another browser.',
  };
  let saving: keyof typeof SAVING = $state('no');

  async function saveScanner(): Promise<void> {
    saving = 'now';
    const installed = await navigator.serviceWorker?.getRegistration().catch(() => undefined);
    saving = installed && (await keepOffline('scanner')) ? 'done' : 'failed';
  }
</script>

<div>
  <details>
    <summary>No signal where you will vote?</summary>
    <div class="stack">
      <p>
        This page can check a sticker with no signal, and look at the board later. It needs its scanner, which is saved
        the first time that you scan.
      </p>
      <div class="row"><Button onclick={saveScanner}>Save it now (0.6 MB)</Button></div>
      <p role="status">{SAVING[saving]}</p>
      {#if phone.held.directories.length > 0}<ChooseCounty {phone} />{/if}
    </div>
  </details>
  {#each phone.held.directories as known (known.fingerprint)}
    {const { charter, elections } = $derived(known.directory)}
    <details open={phone.held.elections.length === 0}>
      <summary>The poster lists {plural(elections.size, 'election')}</summary>
      <div class="card stack">
        <div>
          <p><strong>{charter.title}</strong></p>
          <p>{charter.mode === 'rehearsal' ? 'Rehearsal · ' : ''}{charter.office}</p>
        </div>
        <div>
          <p><code>{known.fingerprint}</code></p>
          <p class="muted small">This fingerprint must match the one on the poster.</p>
        </div>
        <div class="row">
          <Remove
            label="Remove this list"
            question="This phone will forget the list, and hear of no more changes to it. It keeps your stickers."
            onremove={() => phone.forget(known)}
          />
        </div>
      </div>
    </details>
  {/each}
  <details hidden={phone.held.elections.length === 0}>
    <summary>This phone knows {plural(phone.held.elections.length, 'election')}</summary>
    <ul class="bare-list stack">
      {#each phone.held.elections as election (election.fingerprint)}
        <li class="card stack">
          <div>
            <p><strong>{election.title}</strong></p>
            <p>{election.rehearsal ? 'Rehearsal · ' : ''}{election.jurisdiction}</p>
          </div>
          <div>
            <p><code>{election.fingerprint}</code></p>
            <p class="muted small">
              This fingerprint must match the one on {election.listed ? '' : 'the poster or '}the county’s notice.
            </p>
          </div>
          <div class="row">
            <Remove
              label="Remove this election"
              question="This phone will forget the election, with its stickers, receipts and any evidence."
              onremove={() => phone.forget(election)}
            />
          </div>
        </li>
      {/each}
    </ul>
  </details>
</div>
