<!-- @component The types, and the papers that need a hand. -->
<script lang="ts">
  import type { Types } from '../../intake/matching';
  import Button from '../Button.svelte';
  import Field from '../Field.svelte';
  import { count, plural } from '../format';
  import Notice from '../Notice.svelte';
  import Paged from '../Paged.svelte';
  import { print } from '../print';
  import Figures from './Figures.svelte';
  import Placeholders from './Placeholders.svelte';
  import type { StepProps } from './props';
  import StrikePaper from './StrikePaper.svelte';
  import { pagesOf, placeOf } from './words';

  let { link, overview, types }: StepProps & { types: Types } = $props();
  const { styles, contests, ballotBox } = $derived(overview.definition);
  const { duplicated, paperOnly, incomplete } = $derived(types);

  const setStyle = (serial: string, style: string): Promise<boolean> =>
    link.act('Recording', (jobs) => jobs.setStyle(serial, Number(style)));
</script>

{#if overview.hasPooled}
  <Figures
    label="Ballots of pooled styles"
    figures={[
      ['In the boxes', types.pooled.papers],
      ['With no paper', types.pooled.missing],
    ]}
  />
  {#if types.pooled.missing > 0}<p>The audit assumes the worst of each pooled ballot that has no paper.</p>{/if}
{/if}
{#if overview.hasScanned}
  <Figures
    label="Electronic ballots by type, and papers without one"
    figures={[
      ['One-to-one', types.oneToOne],
      ['Duplicated', duplicated.length],
      ['Not matching', types.notMatching],
      ['Paper-only', paperOnly.length],
    ]}
  />
{/if}
{#if types.notMatching > 0}<p>
    A ballot that is not matching has no paper, and the audit assumes the worst of it.
  </p>{/if}
{#each types.excess as { style, papers, most } (style)}
  <Notice
    tone="bad"
    title="Style {styles[style].id} has {plural(papers, 'paper')} for {plural(
      most,
      ballotBox ? 'electronic ballot' : 'accepted envelope',
    )}"
  >
    <p>
      Look for a paper that was scanned or counted twice. If this is posted, the count stops until the county posts a
      decision.
    </p>
  </Notice>
{/each}
{#if duplicated.length > 0}
  <h3>Duplicated: look, and leave in place</h3>
  <p>
    See that a paper with this serial number lies at each position. If one was only scanned twice, strike that scan out.
  </p>
  <Paged items={duplicated} label="Duplicated">
    {#snippet item(papers)}
      <p><code>{papers[0].serial}</code> at <strong>{papers.map(placeOf).join(' and ')}</strong></p>
      {#if overview.isPaperTime}
        <div class="row">
          {#each papers as paper (paper.id)}<StrikePaper {link} {paper} label="Strike out {placeOf(paper)}" />{/each}
        </div>
      {/if}
    {/snippet}
  </Paged>
{/if}
{#if paperOnly.length > 0}
  <h3>Paper-only: pull these</h3>
  <p>They match no electronic ballot. Put a placeholder where each lay, and give the stack to the canvass board.</p>
  <Paged items={paperOnly} label="Paper-only">
    {#snippet item({ serial, style, box, ...position })}
      <p><code>{serial}</code> at <strong>{placeOf(position)}</strong></p>
      {#if box}<p>Its style is pooled, so this one goes into <strong>{box}</strong>. Count that box again.</p>{/if}
      {#if ballotBox && styles.length > 1 && overview.isPaperTime}
        <Field label="The style printed on it">
          {#snippet children(control)}
            <select
              {...control}
              value={String(style ?? '')}
              onchange={({ currentTarget }) => setStyle(serial, currentTarget.value)}
            >
              <option value="" disabled>Choose</option>
              {#each styles as { id }, i (id)}<option value={String(i)}>{id}</option>{/each}
            </select>
          {/snippet}
        </Field>
      {/if}
    {/snippet}
  </Paged>
  <div class="row">
    <Button icon="print" onclick={() => print(Placeholders, { overview, papers: paperOnly })}>
      Print the placeholders
    </Button>
  </div>
{/if}
{#if incomplete.length > 0}
  <h3>Missing pages</h3>
  <p>If one is drawn, the audit assumes the worst for the contests on that page.</p>
  <Paged items={incomplete} label="Missing pages">
    {#snippet item(paper)}<span><strong>{placeOf(paper)}</strong> lacks {pagesOf(paper.missing)}</span>{/snippet}
  </Paged>
{/if}
{#if types.balance.some(({ tallied, named }) => tallied + named > 0)}
  <h3>Write-ins</h3>
  <Paged items={types.balance.filter(({ tallied, named }) => tallied + named > 0)} label="Write-ins">
    {#snippet item({ contest, tallied, named })}
      <strong>{contests[contest].name}</strong><span>
        {plural(named, 'name')} recorded, {count(tallied)} in the tally
      </span>
    {/snippet}
  </Paged>
{/if}
