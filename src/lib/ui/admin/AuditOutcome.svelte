<!-- @component What the audit on the board says of each contest. -->
<script lang="ts">
  import { VERDICTS, type AuditStanding } from '../../county/audit-standing';
  import type { Definition } from '../../election/definition';
  import { distinctNames } from '../../election/totals';
  import { listOf } from '../format';
  import Notice from '../Notice.svelte';

  let { audit, definition }: { audit: AuditStanding | null; definition: Definition } = $props();
  const names = $derived(distinctNames(definition.contests));
</script>

{#if audit}
  {#each Object.entries(VERDICTS) as [kind, { tone, title }] (kind)}
    {const contests = $derived(audit.contests.filter(({ verdict }) => verdict === kind))}
    {#if contests.length > 0}
      <Notice
        {tone}
        title="{title} {listOf(
          contests.map(({ contest }) => names[contest]),
          8,
        )}"
      >
        {#if kind === 'changed'}
          {#each contests as { contest, winners } (contest)}
            {const { options } = $derived(definition.contests[contest])}
            <p>
              On the papers, {names[contest]} goes to {listOf(
                winners.map((option) => options[option].name),
                10,
              ) || 'no option'}.
            </p>
          {/each}
          <p>
            The files and figures here are the electronic count’s. Canvass the hand count’s, from the audit’s report.
          </p>
        {/if}
      </Notice>
    {/if}
  {/each}
{:else}
  <Notice tone="info" title="These figures are unofficial until the audit confirms the winners" />
{/if}
