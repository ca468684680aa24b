<!-- @component One contest of the map, and the ways to correct it. -->
<script lang="ts">
  import { counted } from '../../base/words';
  import { nameApart, type MappedContest, type MappedName } from '../../state-room/renaming';
  import { nameKey } from '../../statewide/names';
  import Badge from '../Badge.svelte';
  import Button from '../Button.svelte';
  import { listOf } from '../format';
  import Table from '../Table.svelte';
  import Pick from './Pick.svelte';

  interface Props {
    map: MappedContest[];
    contest: MappedContest;
    /** How many counties are here. */
    all: number;
    onrename: (keys: string[], name: string) => unknown;
  }
  let { map, contest, all, onrename }: Props = $props();
  const { name, party, keys, counties, options } = $derived(contest);
  const id = $props.id();

  const others = $derived(map.filter((other) => other !== contest && nameKey(other.party) === nameKey(party)));
  const isPartial = (option: MappedName): boolean => option.counties.length < counties.length;
  const partial = $derived(options.filter(isPartial));
  const picked = $state({ other: 0, county: 0, from: 0, to: 0 });
  const sames = $derived(options.filter((option) => option !== partial[picked.from]));
  const namesOf = (some: MappedName[]): string[] => some.map((one) => one.name);
</script>

<section class="card stack breakable" aria-labelledby={id}>
  <div class="row">
    <h3 {id}>{name}{party && ` (${party})`}</h3>
    <Badge
      tone={counties.length < all ? 'warn' : 'good'}
      text="In {counties.length} of {counted(all, 'county', 'counties')}"
    />
  </div>
  {#if counties.length < all}<p>It is in {listOf(counties, 6)}.</p>{/if}
  <Table
    things="options of {name}"
    headings={['Option', 'Where']}
    rows={options.map((option) => [
      option.name,
      isPartial(option) ? `Only in ${listOf(option.counties)}` : 'In each of them',
    ])}
  />
  <details open={partial.length > 0 || undefined}>
    <summary>Correct {name}</summary>
    <div class="stack">
      {#if partial.length > 0 && sames.length > 0}
        <Pick label="This option" names={namesOf(partial)} bind:at={picked.from} />
        <Pick label="Is the same as" names={namesOf(sames)} bind:at={picked.to} />
        <div class="row">
          <Button onclick={() => onrename(partial[picked.from].keys, sames[picked.to].name)}>
            Count them as one option
          </Button>
        </div>
      {/if}
      {#if others.length > 0}
        <Pick label="This contest is the same as" names={namesOf(others)} bind:at={picked.other} />
        <div class="row">
          <Button onclick={() => onrename(keys, others[picked.other].name)}>Count them as one contest</Button>
        </div>
      {/if}
      {#if counties.length > 1}
        <Pick label="It is another contest in" names={counties} bind:at={picked.county} />
        <div class="row">
          <Button onclick={() => onrename([keys[picked.county]], nameApart(map, contest, picked.county))}>
            Set that one apart
          </Button>
        </div>
      {/if}
    </div>
  </details>
</section>
