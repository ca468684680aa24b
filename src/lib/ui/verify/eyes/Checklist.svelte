<!-- @component The checks that need a person, each with its tool. -->
<script lang="ts">
  import { InputError } from '../../../base/errors';
  import { parseBallotBox } from '../../../formats/observed';
  import type { EyesCheck, Observed, PaperReading, StackName } from '../../../verify/observed';
  import type { Check, Report } from '../../../verify/report';
  import Choice from '../../Choice.svelte';
  import type { StartScanner } from '../../scanner';
  import Section from '../../Section.svelte';
  import TextField from '../../TextField.svelte';
  import type { Observer } from '../observer.svelte';
  import Announced from './Announced.svelte';
  import type { Notebook } from './notebook.svelte';
  import Readings from './Readings.svelte';
  import ScanList from './ScanList.svelte';
  import Tool from './Tool.svelte';

  interface Props {
    observer: Observer;
    report: Report;
    observed: Observed;
    notebook: Notebook;
    startScanner?: StartScanner;
    onentries?: (check: Check) => void;
  }
  let { observer, report, observed, notebook, startScanner, onentries }: Props = $props();

  const STACKS: Record<StackName, { name: string; ids: EyesCheck[]; note: string }> = {
    accepted: { name: 'accepted', ids: ['accepted-stack', 'envelope-stickers'], note: '' },
    'eligibility-problem': { name: 'eligibility problem', ids: ['eligibility-stack', 'envelope-stickers'], note: '' },
    rejected: {
      ...{ name: 'rejected', ids: ['rejected-stack', 'envelope-stickers'] },
      note: ' Tick each one whose ink signature you agree is bad.',
    },
  };

  const notes = $derived(notebook);
  let claimed: PaperReading[] = $state.raw([]);
  $effect(() => {
    // A worker that has ended is reported by whatever is asked of it next.
    if (report.audit)
      observer.readings().then(
        (readings) => (claimed = readings),
        () => undefined,
      );
  });

  const common = (ids: EyesCheck[]) => ({
    checks: ids.flatMap((id) => report.checks.filter((check) => check.id === id)),
    ...{ isBusy: observer.task.running, onentries },
  });

  /** A tool that fills one part of what was observed. */
  const tool = <Part extends Exclude<keyof Observed, 'stacks'>>(
    part: Part,
    ids: EyesCheck[],
    read: () => NonNullable<Observed[Part]>,
  ) => ({
    ...common(ids),
    isGiven: observed[part] !== undefined,
    async oncheck() {
      const seen = read();
      return seen.length > 0 ? observer.see({ [part]: seen }) : 'Enter what you saw first.';
    },
    onclear: () => observer.see({ [part]: undefined }),
  });

  function announced(): Notebook['totals'] {
    const bad = notes.totals.find(({ votes }) => Number.isNaN(votes));
    if (bad) throw new InputError(`The figure for “${bad.option}” in “${bad.contest}” is not a whole number.`);
    return notes.totals;
  }
</script>

<Section
  title="Your own eyes"
  intro="A record cannot show what happened in the room. Enter what you saw, and it is held against the record and joins your report. Do as many of these as you can. What you enter is lost when this page closes, so save long lists as you go."
>
  <h3>At the voting centre</h3>
  <div class="stack tight">
    <Tool
      title="Voters who rejected their paper"
      how="Only the voter can see whether the paper shows their choices. Note the number of any voter who says that it does not. That ballot must not count."
      action="Check these voters"
      {...tool('wrongPapers', ['wrong-papers'], () => notes.wrongPapers.split(/[,;\s]+/).filter(Boolean))}
    >
      <TextField label="Their voter numbers" hint="With commas between them." bind:value={notes.wrongPapers} />
    </Tool>
    <Tool
      title="Voters’ stickers"
      how="Scan the sticker of any voter who agrees. It shows nothing of the vote. Check it again once the ballots are sealed."
      action="Check these stickers"
      {...tool('stickers', ['sticker-signature', 'sticker-inclusion', 'sticker-upload'], () =>
        notes.stickers.map((sticker) => ({ ...sticker, uploaded: notes.uploaded })),
      )}
    >
      {#snippet children(isOpen)}
        <ScanList name="stickers" isStack={false} {isOpen} {startScanner} bind:items={notes.stickers} />
        <Choice label="A phone has uploaded each of these" bind:checked={notes.uploaded} />
      {/snippet}
    </Tool>
  </div>

  <h3>At the counting centre</h3>
  <div class="stack tight">
    {#each Object.keys(STACKS) as StackName[] as stack (stack)}
      {const { name, ids, note } = STACKS[stack]}
      <Tool
        title="The {name} stack"
        how="Scan every envelope in this stack once, with your own device. Check it only when you have done them all: a part of a stack fails.{note}"
        action="That is the whole stack: check it"
        {...common(ids)}
        isGiven={observed.stacks?.[stack] !== undefined}
        oncheck={() => observer.see({ stacks: { [stack]: notes[stack] } })}
        onclear={() => observer.see({ stacks: { [stack]: undefined } })}
      >
        {#snippet children(isOpen)}
          <ScanList name="{stack}-stack" isStack {isOpen} {startScanner} bind:items={notes[stack]} />
        {/snippet}
      </Tool>
    {/each}
    <Tool
      title="The ballot box"
      how="Watch the ballot box being emptied, and count its papers by ballot style."
      action="Check this count"
      {...tool('ballotBox', ['ballot-box'], () => parseBallotBox('Your count', notes.ballotBox))}
    >
      <TextField label="The papers of each style" hint="Such as town=120, farm=85." bind:value={notes.ballotBox} />
    </Tool>
    <Tool
      title="The announced results"
      how="Copy the figures from the county’s own announcement, with remote and local votes together."
      action="Check these figures"
      {...tool('totals', ['announced-totals'], announced)}
    >
      {#if report.totals}
        <Announced totals={report.totals} bind:given={notes.totals} />
      {:else}
        <p class="muted">There is nothing to compare them with until the county freezes the audit.</p>
      {/if}
    </Tool>
    <Tool
      title="The dice"
      how="See that the freeze is on the timeline before the dice are rolled. Then watch, and write down each digit."
      action="Check this roll"
      {...tool('dice', ['dice'], () => notes.dice.trim())}
    >
      <TextField
        label="The digits that you saw rolled"
        hint="20 or more, in order. Spaces do not matter."
        numeric
        bind:value={notes.dice}
      />
    </Tool>
    <Tool
      title="The papers drawn"
      how="Read each paper as the audit board holds it up, and compare your notes with the packet’s. These are single ballots’ votes: they, and a report that quotes them, must stay in the audit room."
      action="Check these readings"
      {...tool('readings', ['paper-readings'], () => notes.readings)}
    >
      {#if claimed.length > 0}
        <Readings {claimed} bind:given={notes.readings} />
      {:else}
        <p class="muted">This needs the packet of a round in which papers were read. Add it under Checks.</p>
      {/if}
    </Tool>
  </div>
</Section>

<style>
  h3 {
    margin-top: 0.5rem;
    font-size: var(--large);
  }
</style>
