<!-- @component How a rehearsal ended, and what the visitor can take away from it. -->
<script lang="ts">
  import Button from '../Button.svelte';
  import { download } from '../download';
  import { fileSize } from '../format';
  import Icon from '../Icon.svelte';
  import Notice from '../Notice.svelte';
  import { auditWords, handCounted } from '../results/audit-words';
  import Verdict from '../Verdict.svelte';
  import Caught from './Caught.svelte';
  import type { Rehearsal } from './story';

  let { rehearsal, onverify }: { rehearsal: Rehearsal; onverify: () => void } = $props();

  const { settings, failures, result, story, warnings, record, packet } = $derived(rehearsal);
  const words = $derived(auditWords(result.audit));
  const caught = $derived(
    result.audit.outcome === 'stopped' || handCounted(result.audit).some((name) => name === story.attack?.contest),
  );
</script>

{#if settings.attack && failures}
  <Caught attack={settings.attack} {rehearsal} />
{:else}
  <Verdict tone={words.tone} subject="Result of the rehearsal" title={words.title}>
    {#each words.meaning as sentence (sentence)}<p>{sentence}</p>{/each}
    {#if story.attack}
      <p>
        <strong>{caught ? 'The attack was caught.' : 'The audit did not catch the attack.'}</strong>
        {story.attack.summary}
      </p>
    {/if}
  </Verdict>
{/if}
{#if warnings.length > 0}
  <Notice tone="warn" title="Notes on the county’s file">
    {#each warnings as warning (warning)}<p class="small">{warning}</p>{/each}
  </Notice>
{/if}
<div class="card stack">
  <div class="row">
    <Button primary onclick={onverify}>Verify this record<Icon name="arrow" /></Button>
    <Button icon="download" onclick={() => download(record, record.name)}>
      Download the record ({fileSize(record.size)})
    </Button>
    <Button icon="download" onclick={() => download(packet, packet.name)}>Download the observer’s packet</Button>
  </div>
  <p class="muted small">
    The record is public, and anyone can check it. The packet is for observers in the audit room, and lets them redo the
    audit.
  </p>
  <dl class="facts small">
    <dt>Fingerprint</dt>
    <dd><code>{result.fingerprint}</code></dd>
    <dt>Seed</dt>
    <dd><code>{result.seed}</code></dd>
  </dl>
</div>
