<!-- @component When voting closes, and how the papers come back. -->
<script lang="ts">
  import { closingWords, parseClosing } from '../../../election/closing';
  import Select from '../../Select.svelte';
  import type { Problem } from './check-draft';
  import type { Draft } from './draft';
  import Entry from './Entry.svelte';

  let { draft = $bindable(), problems }: { draft: Draft; problems: Problem[] } = $props();
  const zone = new Intl.DateTimeFormat().resolvedOptions().timeZone.replaceAll('_', ' ');
  const closes = $derived(parseClosing(draft.closes, { local: true }));
</script>

<div class="columns">
  <Entry
    label="Closing time"
    hint={typeof closes === 'number'
      ? `Kiosks everywhere stop on ${closingWords(closes)}.`
      : `Such as 2028-11-07 19:00, in this computer’s time zone (${zone}). If it is empty, an offline kiosk does not know when to stop.`}
    field="closes"
    {problems}
    bind:value={draft.closes}
  />
  <Select
    label="How the papers come back"
    hint={draft.ballotBox
      ? 'Officials carry the box here under supervision. There are no envelopes or stickers.'
      : 'Each voter mails an envelope with a sticker.'}
    choices={[
      [false, 'By mail'],
      [true, 'In a ballot box'],
    ]}
    bind:value={draft.ballotBox}
  />
</div>
<Entry
  label="Return address"
  hint={draft.ballotBox
    ? 'Optional with a ballot box.'
    : 'Where the envelopes are mailed. It is printed on every sticker.'}
  field="returnAddress"
  rows={3}
  {problems}
  bind:value={draft.returnAddress}
/>
