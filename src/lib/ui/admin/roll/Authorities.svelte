<!-- @component The trust anchors, the authorities under them, and their revocation lists. -->
<script lang="ts">
  import type { Change } from '$workers/roll-jobs';
  import Button from '../../Button.svelte';
  import ChooseFiles from '../../ChooseFiles.svelte';
  import { moment, plural } from '../../format';
  import Notice from '../../Notice.svelte';
  import Paged from '../../Paged.svelte';
  import { day } from './day';
  import type { Editing } from './props';

  let { draft, review, change, busy }: Omit<Editing, 'onchange'> & { change: (change: Change) => void } = $props();

  const items = $derived([
    ...draft.anchors.map((item) => ({ ...item, kind: 'Trust anchor', when: 'valid until' })),
    ...draft.intermediates.map((item) => ({ ...item, kind: 'Intermediate authority', when: 'valid until' })),
    ...draft.revocationLists.map((item) => ({ ...item, kind: 'Revocation list', when: 'current until' })),
  ]);
</script>

<ChooseFiles
  label="Trust anchors and revocation lists"
  hint="The root and intermediate certificates of whoever issues the cards, and their revocation lists (CRLs). Compare each anchor’s fingerprint with the one that its authority publishes."
  disabled={busy}
  onchoose={(files) => change({ kind: 'authorities', files })}
/>
{#if items.length > 0}
  <Paged {items} label="Authorities and lists" size={5}>
    {#snippet item({ name, kind, when, until, thumbprint })}
      <div class="about">
        <p><strong>{name}</strong></p>
        <p class="muted small">{kind}{until > 0 ? `, ${when} ${day(until)}` : ''}</p>
        {#if kind === 'Trust anchor'}<p class="small">
            SHA-256 <code>{thumbprint.toUpperCase().replace(/.{8}(?!$)/g, '$& ')}</code>
          </p>{/if}
      </div>
      <Button disabled={busy} aria-label="Remove {name}" onclick={() => change({ kind: 'remove', thumbprint })}>
        Remove
      </Button>
    {/snippet}
  </Paged>
{/if}
{#if review.cautions.length > 0}
  <Notice tone="warn" title="Some cards may have been revoked">
    {#each review.cautions as { caution, cards } (caution)}<p>
        {caution} This concerns {plural(cards, 'card')}.
      </p>{/each}
    <p>Load the latest lists before you approve these cards.</p>
  </Notice>
{/if}
{#if draft.checked !== null && draft.certificates.length > 0}
  <div class="row">
    <Button disabled={busy} onclick={() => change({ kind: 'check' })}>Check every card again</Button>
    <span class="muted small">Last checked {moment(draft.checked)}</span>
  </div>
{/if}

<style>
  .about {
    flex: 1 1 12rem;
  }
</style>
