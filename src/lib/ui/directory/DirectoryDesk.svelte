<!-- @component The office's checklist, beside the step in hand. -->
<script lang="ts">
  import { OFFICE_STEPS } from '../../state-office/checklist';
  import { count } from '../format';
  import Icon from '../Icon.svelte';
  import Notice from '../Notice.svelte';
  import PosterMaker from '../office/PosterMaker.svelte';
  import StepDesk from '../office/StepDesk.svelte';
  import TextField from '../TextField.svelte';
  import { markUnderWay } from '../under-way';
  import Centres from './Centres.svelte';
  import Elections from './Elections.svelte';
  import Found from './Found.svelte';
  import Key from './Key.svelte';
  import Publish from './Publish.svelte';
  import type { Publisher } from './publisher.svelte';
  import TakeOver from './TakeOver.svelte';

  /** `app` is the address of the app's first page. */
  let { publisher, app }: { publisher: Publisher; app: string } = $props();
  const { overview } = $derived(publisher);
  const rehearsal = $derived(overview?.charter.mode === 'rehearsal');
  let appUrl = $derived(app);

  // A state's audit goes when its directory is removed.
  $effect(() => void (overview || markUnderWay('state audit', null)));

  const PANELS = { key: Key, elections: Elections, centres: Centres, publish: Publish };
</script>

{#if overview}
  {#if rehearsal}<Notice tone="warn" title="Rehearsal: this directory lists no real election" />{/if}
  <dl class="facts card">
    <dt>Directory</dt>
    <dd>{overview.charter.office}: {overview.charter.title}</dd>
    <dt>Fingerprint</dt>
    <dd><code>{overview.fingerprint}</code></dd>
    <dt>Entries</dt>
    <dd>{count(overview.size)}</dd>
  </dl>
{/if}
{#key publisher.subject}
  <StepDesk link={publisher} page="directory" steps={publisher.steps} titles={OFFICE_STEPS}>
    {#snippet children(step)}
      {#if !overview}
        <Found {publisher} />
        <TakeOver {publisher} />
      {:else if step === 'found'}
        <p>Put its fingerprint in your office’s notice. Counties, voting centres and phones trust nothing else.</p>
      {:else if step === 'poster'}
        {const { charter, fingerprint, address } = $derived(overview)}
        <p>One poster serves every voting centre and every listed county. It stays good when the list changes.</p>
        <TextField label="The app’s public address" hint="Where phones load this app." bind:value={appUrl} />
        <PosterMaker
          definition={{ title: charter.title, jurisdiction: charter.office, date: '' }}
          pin={{ fingerprint, url: address, isDirectory: true }}
          appUrl={appUrl.trim()}
          {rehearsal}
        />
      {:else if step === 'audit'}
        <p>
          After the count, one audit covers the contests that cross county lines. Its steps are entries of this
          directory, so publish again after each.
        </p>
        <div class="row">
          <!-- eslint-disable-next-line svelte/no-navigation-without-resolve -- `app` is resolved -->
          <a class="button primary" href="{app}audit/state/">Go to the state’s audit<Icon name="arrow" /></a>
        </div>
      {:else}
        {const Panel = $derived(PANELS[step])}
        <Panel {publisher} {overview} />
      {/if}
    {/snippet}
  </StepDesk>
{/key}
