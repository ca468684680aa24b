<!-- @component The names written on the papers in one box. -->
<script lang="ts">
  import type { Box } from '../../intake/boxes';
  import Entry from '../admin/definition/Entry.svelte';
  import type { StepProps } from './props';
  import Unfold from './Unfold.svelte';

  let { link, overview, box }: StepProps & { box: Box } = $props();

  const typed: Record<number, string> = $state({});

  function record(): Promise<boolean> {
    const [label, changed] = [box.label, Object.entries(typed)];
    return link.act(
      'Recording',
      async (jobs) => {
        for (const [contest, text] of changed) await jobs.recordBoxWriteIns(label, Number(contest), text.split('\n'));
      },
      'The names are recorded.',
    );
  }
</script>

<Unfold label="Write-ins in {box.label}" confirm="Record the names" onconfirm={record}>
  <p>
    Read every ballot in it, <strong>the local ones too</strong>, so that no name points to a remote voter. Leave those
    local ballots out of the county’s own write-in count.
  </p>
  {#each box.writeIns as { contest, names, tallied } (contest)}
    <Entry
      label={overview.definition.contests[contest].name}
      hint="One line for each vote, with the name as written.{tallied === null
        ? ''
        : ` Its pool’s tally has ${tallied}.`}"
      field="names"
      rows={3}
      problems={[]}
      bind:value={() => typed[contest] ?? names.join('\n'), (text) => (typed[contest] = text)}
    />
  {/each}
</Unfold>
