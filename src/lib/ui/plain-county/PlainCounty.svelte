<!-- @component The checklist of a county without MERGE, beside the step in hand. -->
<script lang="ts">
  import { PLAIN_TITLES } from '../../state-room/plain-checklist';
  import PaperEntry from '../audit/PaperEntry.svelte';
  import Enter from '../audit/steps/Enter.svelte';
  import Fetch from '../audit/steps/Fetch.svelte';
  import StepDesk from '../office/StepDesk.svelte';
  import type { PlainBoard } from './board.svelte';
  import Count from './Count.svelte';
  import OpenList from './OpenList.svelte';
  import Sign from './Sign.svelte';

  let { board }: { board: PlainBoard } = $props();
  const { opened, round } = $derived(board);
  const titles: Record<string, string> = PLAIN_TITLES;
</script>

{#if opened}
  <dl class="facts card">
    <dt>County</dt>
    <dd>{opened.list.name}</dd>
    <dt>Audit</dt>
    <dd>{opened.directory.charter.title} · {opened.directory.charter.office}</dd>
    <dt>Your key’s mark</dt>
    <dd><code>{opened.mark}</code></dd>
  </dl>
{/if}
<StepDesk page="audit" link={board} steps={board.steps} {titles}>
  {#snippet children(step)}
    {#if step === 'list' || !opened || !round}
      <OpenList {board} />
    {:else if step === 'fetch'}
      <Fetch {board} {round} />
    {:else if step === 'enter'}
      <Enter {board} {round}>
        {#snippet form(asked)}<PaperEntry {board} {...asked} />{/snippet}
      </Enter>
    {:else if step === 'count'}
      <Count {board} list={opened.list} />
    {:else}
      <Sign {board} {round} {opened} />
    {/if}
  {/snippet}
</StepDesk>
