<script lang="ts">
  import { renamed } from '../../../state-room/renaming';
  import type { DraftView } from '../../../state-room/view';
  import Button from '../../Button.svelte';
  import Notice from '../../Notice.svelte';
  import type { StateDesk } from '../desk.svelte';
  import MappedContest from '../MappedContest.svelte';

  let { desk, draft }: { desk: StateDesk; draft: DraftView } = $props();

  const all = $derived(draft.listed.filter(({ contests }) => contests !== null).length);

  const onrename = (keys: string[], name: string): Promise<void> =>
    desk.reckon({ renames: renamed(desk.notes.renames, keys, name) }, `That now counts as “${name}”.`);
</script>

<p>
  Contests and options with the same name are added together, whatever their case or punctuation. Check that no contest
  or candidate stands here twice under two spellings. Every change is public.
</p>
{#if draft.problem}<Notice tone="bad" title="This map cannot be audited"><p>{draft.problem}</p></Notice>{/if}
{#key draft.map}
  {#each draft.map as contest, i (i)}<MappedContest map={draft.map} {contest} {all} {onrename} />{/each}
{/key}
<div class="row">
  {#if !draft.problem}<Button primary onclick={() => desk.tickOff(`map ${all}`, 'The map is reviewed.')}>
      The map is right
    </Button>{/if}
  {#if Object.keys(desk.notes.renames).length > 0}
    <Button onclick={() => desk.reckon({ renames: {} }, 'The counties’ own names are back.')}>Undo every change</Button>
  {/if}
</div>
