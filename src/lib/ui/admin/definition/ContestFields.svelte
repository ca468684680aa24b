<script lang="ts">
  import type { Problem } from './check-draft';
  import { linesOf, type ContestDraft } from './draft';
  import Entry from './Entry.svelte';

  let { contest = $bindable(), problems }: { contest: ContestDraft; problems: Problem[] } = $props();
  const rows = $derived(Math.min(14, Math.max(4, linesOf(contest.options).length + 1)));
  const [first] = $derived(linesOf(contest.options));
</script>

<Entry
  label="Contest name"
  hint="Spell it as the county’s scanners do."
  field="name"
  {problems}
  bind:value={contest.name}
/>
<Entry
  label="Options"
  hint="One candidate or answer on each line, in ballot order. Put a candidate’s party after a bar: Name | Party."
  field="options"
  {rows}
  {problems}
  bind:value={contest.options}
/>
<div class="columns">
  <Entry label="Number to vote for" field="voteFor" inputmode="numeric" {problems} bind:value={contest.voteFor} />
  <Entry
    label="Write-in lines"
    hint="0 for none. Otherwise, usually the number to vote for."
    field="writeIns"
    inputmode="numeric"
    {problems}
    bind:value={contest.writeIns}
  />
  <Entry label="Party" hint="Only in a primary." field="party" {problems} bind:value={contest.party} />
</div>
<Entry
  label="Wording of a measure"
  hint="The question in full, as voters must see it. Leave a blank line between paragraphs."
  field="text"
  rows={Math.min(14, 3 + Math.floor(contest.text.length / 80))}
  {problems}
  bind:value={contest.text}
/>
<Entry
  label="Supermajority"
  hint="Such as 2/3 or 60%: the least share of the votes with which {first
    ? `“${first}”`
    : 'the first option'} wins. Empty for a simple majority."
  field="threshold"
  {problems}
  bind:value={contest.threshold}
/>
