<script lang="ts">
  import type { DraftView } from '../../../state-room/view';
  import Button from '../../Button.svelte';
  import TextField from '../../TextField.svelte';
  import type { StateDesk } from '../desk.svelte';
  import Pick from '../Pick.svelte';
  import PlainFiles from '../PlainFiles.svelte';

  let { desk, draft }: { desk: StateDesk; draft: DraftView } = $props();
  const { plain } = $derived(draft);

  let name = $state('');
  let picked = $state(Infinity);
  const at = $derived(Math.min(picked, plain.length - 1));

  async function add(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const isAdded = await desk.run(
      'Adding the county',
      (jobs) => jobs.addPlain(name).then(() => true),
      'Now load its files.',
    );
    if (isAdded) [name, picked] = ['', Infinity];
  }
</script>

<p>
  Every county that votes in these contests must be in the audit. One without MERGE gives you its
  <strong>cast vote records</strong> (CVRs) and its <strong>ballot manifest</strong>, counted from the paper. Nothing
  leaves this computer.
</p>
<form class="stack" onsubmit={add}>
  <TextField label="The county’s name" most={60} bind:value={name} />
  <div class="row"><button class="button">Add this county</button></div>
</form>
{#if plain.length > 1}
  <Pick
    label="County in hand"
    names={plain.map((own) => `${own.name}: ${own.parts ? 'ready' : 'to settle'}`)}
    bind:at={() => at, (i) => (picked = i)}
  />
{/if}
{#if plain[at]}{#key plain[at].name}<PlainFiles {desk} county={plain[at]} />{/key}{/if}
{#if plain.every(({ parts }) => parts)}
  <div class="row">
    <Button primary onclick={() => desk.tickOff('plain', 'Nothing is fixed until you post the plan.')}>
      {plain.length > 0 ? 'That is all of them' : 'There are none'}
    </Button>
  </div>
{/if}
