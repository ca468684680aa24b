<script lang="ts">
  import { counted } from '../../base/words';
  import type { KeyFacts } from '../../trustee/key';
  import Button from '../Button.svelte';
  import { fileStem } from './jobs';
  import SaveButton from './SaveButton.svelte';

  /** Without `onlock` the key is a training key, which has no file. */
  let { facts, onlock }: { facts: KeyFacts; onlock?: () => void } = $props();
</script>

<section class="card stack" aria-label="Your key">
  <h2>Your key is open</h2>
  <dl class="facts">
    <dt>Name</dt>
    <dd>{facts.name}</dd>
    <dt>Short fingerprint</dt>
    <dd><code>{facts.shortFingerprint}</code></dd>
    {#if facts.election}
      <dt>Election</dt>
      <dd><code>{facts.election}</code></dd>
      <dt>Last acted on</dt>
      <dd>A record of {counted(facts.entries ?? 0, 'entry', 'entries')}</dd>
    {/if}
  </dl>
  {#if onlock}
    {#if !facts.election}
      <p>
        Not enrolled yet? Give the county your enrolment file, which holds no secret. Then read them the short
        fingerprint, in person or by phone.
      </p>
      <SaveButton
        label="Save the enrolment file"
        file={new File([facts.enrolment], `${fileStem(facts)}.enrolment`)}
        primary={false}
      />
    {/if}
    <div class="row"><Button onclick={onlock}>Lock my key</Button></div>
  {/if}
</section>
