<script lang="ts">
  import type { Totals } from '../../election/totals';
  import Badge from '../Badge.svelte';
  import { count } from '../format';
  import ShowMore from '../ShowMore.svelte';

  interface Props {
    /** The remote ballots alone. Null where the election hides them. */
    remote: Totals | null;
    /** Remote and local, where known. */
    totals: Totals | null;
    /** A warning for each contest that needs one. These come first. */
    flags?: ReadonlyMap<string, string>;
  }
  let { remote, totals, flags = new Map() }: Props = $props();

  const FIRST = 8;
  let all = $state(false);

  const contests = $derived(
    Object.entries(totals ?? remote ?? {})
      .map(([name, votes]) => ({
        name,
        most: Math.max(1, ...Object.values(votes)),
        options: Object.entries(votes).map(([option, total]) => ({
          option,
          total,
          far: remote?.[name]?.[option] ?? 0,
        })),
      }))
      .sort((a, b) => Number(flags.has(b.name)) - Number(flags.has(a.name))),
  );
  const hasLocal = $derived(remote && contests.some(({ options }) => options.some(({ total, far }) => total !== far)));
  const longNames = $derived(contests.some(({ options }) => options.some(({ option }) => option.length > 14)));
</script>

<div class={['contests', { longNames }]}>
  {#each all ? contests : contests.slice(0, FIRST) as { name, most, options } (name)}
    {const flag = $derived(flags.get(name))}
    <div class="card">
      <table>
        <caption>
          <span class="name">{name}</span>
          {#if flag}<Badge tone="warn" text={flag} />{/if}
        </caption>
        <thead>
          <tr>
            <th scope="col">Choice</th>
            <th scope="col" class="number">{remote ? 'Remote' : 'Total'}</th>
            {#if hasLocal}<th scope="col" class="number">Total</th>{/if}
          </tr>
        </thead>
        <tbody>
          {#each options as { option, total, far } (option)}
            <tr>
              <th scope="row">
                {option}
                <svg aria-hidden="true"><rect width="{(100 * total) / most}%" height="100%" rx="2" /></svg>
              </th>
              {#if hasLocal}<td class="number muted">{count(far)}</td>{/if}
              <td class="number"><strong>{count(total)}</strong></td>
            </tr>
          {/each}
        </tbody>
      </table>
    </div>
  {/each}
</div>
<ShowMore bind:all total={contests.length} first={FIRST} />

<style>
  .contests {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(min(16.5rem, 100%), 1fr));
    gap: 1rem;
  }
  .longNames {
    grid-template-columns: repeat(auto-fill, minmax(min(26rem, 100%), 1fr));
  }
  .card {
    padding: 1rem 1.125rem 0.625rem;
    font-size: var(--small);
    break-inside: avoid;
  }
  caption {
    padding-bottom: 0.5rem;
    text-align: left;
  }
  .name {
    margin-right: 0.5rem;
    color: var(--navy);
    font-size: 1rem;
    font-weight: 700;
    overflow-wrap: anywhere;
  }
  th,
  td {
    padding-block: 0.375rem;
  }
  tbody th {
    width: 100%;
    overflow-wrap: anywhere;
  }
  svg {
    display: block;
    width: 100%;
    height: 0.3125rem;
    margin-block: 0.125rem;
    fill: var(--action);
  }
</style>
