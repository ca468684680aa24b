<script lang="ts">
  import type { DirectoryCharter } from '../../directory/entries';
  import Select from '../Select.svelte';
  import TextField from '../TextField.svelte';
  import type { Publisher } from './publisher.svelte';

  let { publisher }: { publisher: Publisher } = $props();

  let mode: DirectoryCharter['mode'] = $state('live');
  let title = $state('');
  let office = $state('');

  async function found(event: Event): Promise<void> {
    event.preventDefault();
    const charter = { mode, title: title.trim(), office: office.trim() };
    await publisher.run('Founding the directory', (desk) => desk.found(charter), 'The directory is founded.');
  }
</script>

<p>
  A directory lists many counties’ elections, and the voting centres that serve them, under one fingerprint. What you
  enter here is public, and cannot be changed.
</p>
<form class="stack" onsubmit={found}>
  <TextField label="Your office" hint="Voters see it on the poster and on their phones." bind:value={office} />
  <TextField label="Title" hint="Such as “General election, November 2030”." bind:value={title} />
  <Select
    label="Kind of directory"
    hint="A live directory lists only live elections, and a rehearsal’s only rehearsals."
    choices={[
      ['live', 'Live'],
      ['rehearsal', 'Rehearsal'],
    ] as const}
    bind:value={mode}
  />
  <div class="row"><button class="button primary">Found it</button></div>
</form>
