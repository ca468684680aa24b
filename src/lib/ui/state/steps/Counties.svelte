<script lang="ts">
  import type { DraftView } from '../../../state-room/view';
  import Button from '../../Button.svelte';
  import FileButton from '../../FileButton.svelte';
  import { listOf, plural } from '../../format';
  import Notice from '../../Notice.svelte';
  import Table from '../../Table.svelte';
  import TextField from '../../TextField.svelte';
  import type { StateDesk } from '../desk.svelte';
  import Faults from '../Faults.svelte';
  import TakenFiles from '../TakenFiles.svelte';

  let { desk, draft }: { desk: StateDesk; draft: DraftView } = $props();

  const missing = $derived(draft.listed.filter(({ contests }) => contests === null));
  const here = $derived(draft.listed.filter(({ contests }) => contests !== null));
  let base = $state('');
</script>

<p>
  Each county with MERGE freezes its audit, leaving some contests to this directory, and sends its packet or its record.
  Choose as many files as you like. Each is verified in full, and is kept once it passes.
</p>
<FileButton label="Take counties’ files" multiple onfiles={(files) => desk.take((jobs) => jobs.take(files))} />
<TakenFiles taken={desk.taken} />
{#if draft.listed.length === 0}
  <Notice tone="warn" title="The directory lists no election">
    <p>List the counties on the directory’s page first.</p>
  </Notice>
{:else}
  {#if missing.length > 0}
    <Notice
      tone="info"
      title="Waiting for {listOf(
        missing.map(({ name }) => name),
        8,
      )}"
    />
    <details>
      <summary>Read the missing counties from their addresses</summary>
      <div class="stack">
        {#if missing.some(({ url }) => !url)}
          <TextField
            label="The directory’s own address"
            hint="For the boards that are listed as folders beside it."
            bind:value={base}
          />
        {/if}
        <div class="row">
          <Button onclick={() => desk.take((jobs) => jobs.fetchFreezes(base))}>Read them now</Button>
        </div>
      </div>
    </details>
  {/if}
  <div class="card stack">
    <Table
      things="listed counties"
      headings={['County', 'Its freeze']}
      rows={[...missing, ...here].map(({ name, contests }) => [
        name,
        contests === null ? 'Not here yet' : `Verified: ${plural(contests, 'contest')} for the state`,
      ])}
    />
  </div>
  <Faults counties={here} />
  {#if missing.length > 0 && here.length > 0}
    <div class="row">
      <Button onclick={() => desk.tickOff('counties', 'They can still be added until the plan is posted.')}>
        Go on without them for now
      </Button>
    </div>
  {/if}
{/if}
