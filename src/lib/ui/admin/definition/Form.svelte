<!-- @component The election's fields, under a list of their problems. -->
<script lang="ts">
  import { distinctNames } from '../../../election/totals';
  import { turnTo } from '../../attention';
  import Button from '../../Button.svelte';
  import Choice from '../../Choice.svelte';
  import { count, plural } from '../../format';
  import Notice from '../../Notice.svelte';
  import type { Problem } from './check-draft';
  import ContestFields from './ContestFields.svelte';
  import { addContest, addStyle, linesOf, removeContest, type Draft } from './draft';
  import Entry from './Entry.svelte';
  import Items from './Items.svelte';
  import Languages from './Languages.svelte';
  import StyleFields from './StyleFields.svelte';
  import VotingFields from './VotingFields.svelte';

  let { draft = $bindable(), problems }: { draft: Draft; problems: Problem[] } = $props();

  const LISTED = 20;
  let form: HTMLElement;
  let summary: HTMLElement | undefined = $state();
  let open: string | undefined = $state();
  let sought = $state('');
  const general = $derived(problems.filter(({ item }) => !item));
  const names = $derived(
    distinctNames(
      draft.contests.map((contest, i) => ({ ...contest, name: contest.name.trim() || `Contest ${i + 1}` })),
    ),
  );
  const contests = $derived(
    draft.contests.map(({ id, voteFor, options, writeIns }, i) => {
      const lines = Number(writeIns) > 0 ? ` and ${plural(Number(writeIns), 'write-in line')}` : '';
      const styles = plural(draft.styles.filter((style) => style.contests.includes(id)).length, 'style');
      return {
        id,
        key: `contest:${id}`,
        name: names[i],
        about: `Vote for ${voteFor} · ${plural(linesOf(options).length, 'option')}${lines} · on ${styles}`,
      };
    }),
  );
  const styles = $derived(
    draft.styles.map(({ key, name, contests, sub }) => ({
      key: `style:${key}`,
      name: name.trim() ? `Style ${name}` : 'New style',
      about: plural(contests.length, 'contest') + (sub ? ' · Sub-MERGE' : ''),
    })),
  );

  export const showProblems = (): Promise<void> => turnTo(() => summary);

  function goTo(field: string, item?: string): Promise<void> {
    [open, sought] = [item, field];
    const within = item ? `[data-item="${CSS.escape(item)}"] ` : '';
    return turnTo(() => form.querySelector<HTMLElement>(`${within}[data-field="${field}"]`));
  }

  function move(index: number, by: number): void {
    draft.contests.splice(index + by, 0, ...draft.contests.splice(index, 1));
  }
</script>

{#snippet adder(field: string, label: string, add: () => string)}
  <div class="row">
    <Button data-field={field} onclick={() => goTo('name', add())}>{label}</Button>
    {#each general.filter((problem) => problem.field === field) as { message } (message)}
      <strong class="error">{message}</strong>
    {/each}
  </div>
{/snippet}

<div class="stack" bind:this={form}>
  {#if problems.length > 0}
    <div bind:this={summary} tabindex="-1">
      <Notice tone="bad" title="Correct {plural(problems.length, 'problem')} to save the election">
        <ul class="bare-list">
          {#each problems.slice(0, LISTED) as { item, field, where, message }, i (i)}
            <li>
              <button class="link" type="button" onclick={() => goTo(field, item)}>
                {where ? `${where}: ` : ''}{message}
              </button>
            </li>
          {/each}
        </ul>
        {#if problems.length > LISTED}<p>And {count(problems.length - LISTED)} more.</p>{/if}
      </Notice>
    </div>
  {/if}

  <div class="columns">
    <Entry label="Election title" field="title" problems={general} bind:value={draft.title} />
    <Entry label="County" field="jurisdiction" problems={general} bind:value={draft.jurisdiction} />
    <Entry
      label="Election day"
      hint="Year-month-day, such as 2028-11-07."
      field="date"
      problems={general}
      bind:value={draft.date}
    />
  </div>
  <VotingFields bind:draft problems={general} />

  <h3>Contests ({count(contests.length)})</h3>
  <Items noun="contest" items={contests} {problems} bind:open>
    {#snippet body(i, own)}
      <ContestFields bind:contest={draft.contests[i]} problems={own} />
      <div class="row">
        <Button disabled={i === 0} onclick={() => move(i, -1)}>Move up</Button>
        <Button disabled={i === contests.length - 1} onclick={() => move(i, 1)}>Move down</Button>
        <Button
          onclick={() => {
            void goTo('contests');
            removeContest(draft, contests[i].id);
          }}
        >
          Remove this contest
        </Button>
      </div>
    {/snippet}
  </Items>
  {@render adder('contests', 'Add a contest', () => `contest:${addContest(draft)}`)}

  <h3>Ballot styles ({count(styles.length)})</h3>
  <p class="muted">A style is one set of contests. The roll gives each voter a style.</p>
  <Items noun="ballot style" items={styles} {problems} bind:open>
    {#snippet body(i, own)}
      <StyleFields bind:style={draft.styles[i]} {contests} problems={own} />
      <div class="row">
        <Button onclick={() => (draft.styles[i].contests = contests.map(({ id }) => id))}>Choose every contest</Button>
        <Button
          onclick={() => {
            void goTo('styles');
            draft.styles.splice(i, 1);
          }}
        >
          Remove this style
        </Button>
      </div>
    {/snippet}
  </Items>
  {@render adder('styles', 'Add a ballot style', () => `style:${addStyle(draft)}`)}

  <Languages bind:draft bind:open {problems} {sought} {goTo} />

  <h3>Privacy and audit</h3>
  <div class="columns">
    <Entry
      label="Minimum group"
      hint="Fewer ballots of one style than this are decrypted only together with local ballots, since their total could show how someone voted."
      field="minimumGroup"
      inputmode="numeric"
      problems={general}
      bind:value={draft.minimumGroup}
    />
    <Entry
      label="Risk limit (%)"
      hint="The largest chance that the audit confirms a wrong winner."
      field="riskLimit"
      inputmode="decimal"
      problems={general}
      bind:value={draft.riskLimit}
    />
  </div>
  <Choice
    label="Decrypt smaller groups all the same, even if that shows how someone voted"
    bind:checked={draft.waiveMinimumGroup}
  />
</div>

<style>
  h3 {
    margin-top: 1rem;
  }
</style>
