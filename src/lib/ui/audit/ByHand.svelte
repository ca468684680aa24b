<!-- @component Gives up the sample for some contests. -->
<script lang="ts">
  import Choice from '../Choice.svelte';
  import Confirm from '../Confirm.svelte';

  interface Props {
    open: { contest: number; name: string }[];
    reasoned?: boolean;
    onstop: (contests: number[], reason: string) => Promise<boolean>;
  }
  let { open, reasoned = false, onstop }: Props = $props();

  let ticked: number[] = $state.raw([]);
  const byHand = $derived(open.map(({ contest }) => contest).filter((contest) => ticked.includes(contest)));
</script>

{#if open.length > 0}
  <details>
    <summary>Count by hand instead</summary>
    <div class="stack">
      <fieldset>
        <legend>A full hand count may be less work than a large sample. Which contests?</legend>
        {#each open as { contest, name } (contest)}
          <Choice
            label={name}
            checked={byHand.includes(contest)}
            onchange={(isOn) => (ticked = isOn ? [...byHand, contest] : byHand.filter((other) => other !== contest))}
          />
        {/each}
      </fieldset>
      {#if byHand.length > 0}
        <Confirm
          label="Send these to a hand count"
          warning="No sample can confirm these contests afterwards."
          {reasoned}
          onconfirm={(reason) => onstop(byHand, reason)}
        />
      {/if}
    </div>
  </details>
{/if}
