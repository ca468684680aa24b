<!-- @component The roll's ballot styles that the election spells otherwise, or lacks. -->
<script lang="ts">
  import type { Definition } from '../../../election/definition';
  import { matchStyles } from '../../../roll/approval';
  import type { RollDraft } from '../../../roll/draft';
  import Button from '../../Button.svelte';
  import Field from '../../Field.svelte';
  import { listOf, plural } from '../../format';
  import Notice from '../../Notice.svelte';
  import Paged from '../../Paged.svelte';
  import type { Editing } from './props';

  let { definition, draft, review, onchange, busy }: Editing & { definition: Definition } = $props();

  type Matches = RollDraft['styleMatches'];
  let chosen: Matches = $state.raw([]);
  const choiceFor = (spelling: string, near: string | null): string =>
    chosen.findLast(([from]) => from === spelling)?.[1] ?? near ?? '';
  const offered = $derived(
    review.unknownStyles
      .map(({ spelling, near }): Matches[number] => [spelling, choiceFor(spelling, near)])
      .filter(([, style]) => style),
  );
</script>

{#if review.unknownStyles.length > 0}
  <Notice tone="warn" title="The election lacks {plural(review.unknownStyles.length, 'ballot style')} of the roll">
    <p>These voters cannot vote until you say which style is meant. You need not edit the file.</p>
    <Paged items={review.unknownStyles} label="Unknown ballot styles">
      {#snippet item({ spelling, voters, near })}
        <Field label="“{spelling}” ({plural(voters, 'voter')}) means">
          {#snippet children(control)}
            <select
              {...control}
              value={choiceFor(spelling, near)}
              onchange={(event) => (chosen = [...chosen, [spelling, event.currentTarget.value]])}
            >
              <option value="">Choose a style</option>
              {#each definition.styles as { id } (id)}<option value={id}>{id}</option>{/each}
            </select>
          {/snippet}
        </Field>
      {/snippet}
    </Paged>
    <div class="row">
      <Button primary disabled={busy || offered.length === 0} onclick={() => onchange(matchStyles(draft, offered))}>
        Match {plural(offered.length, 'style')}
      </Button>
    </div>
  </Notice>
{/if}
{#if draft.styleMatches.length > 0}
  <div class="row">
    <p class="small">
      The roll’s styles are read so: {listOf(
        draft.styleMatches.map(([from, to]) => `“${from}” as “${to}”`),
        8,
      )}.
    </p>
    <Button disabled={busy} onclick={() => onchange({ ...draft, styleMatches: [] })}>Match them again</Button>
  </div>
{/if}
