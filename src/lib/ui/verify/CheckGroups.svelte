<script lang="ts">
  import type { Check } from '../../verify/report';
  import Button from '../Button.svelte';
  import Section from '../Section.svelte';
  import Checks from './Checks.svelte';
  import { groupsOf, scoreOf } from './groups';

  interface Props {
    checks: Check[];
    onentries?: (check: Check) => void;
    /** Opens the tools for the checks that need a person. */
    oneyes?: () => void;
  }
  let { checks, onentries, oneyes }: Props = $props();
</script>

<Section title="The checks" intro={scoreOf(checks)}>
  {#each groupsOf(checks) as group (group.title)}
    <div class="stack tight">
      <h3>{group.title}</h3>
      {#if group.intro}<p class="small muted">{group.intro}</p>{/if}
      <Checks checks={group.checks} {onentries} />
      {#if oneyes && group.checks.some(({ eyes }) => eyes)}
        <div class="row"><Button onclick={oneyes}>Enter what you saw</Button></div>
      {/if}
    </div>
  {/each}
</Section>

<style>
  h3 {
    margin-top: 0.5rem;
    font-size: var(--large);
  }
</style>
