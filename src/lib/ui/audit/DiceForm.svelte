<!-- @component A dice roll, typed by two people and read back before it is posted. `children` say how to roll. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { DICE, diceProblem, digitsOf, repeatProblem } from '../../audit-room/typed';
  import { turnTo, turnToFirstError } from '../attention';
  import Button from '../Button.svelte';
  import Confirm from '../Confirm.svelte';
  import TextField from '../TextField.svelte';
  import Roll from './Roll.svelte';

  interface Props {
    typed: string;
    onpost: (dice: string) => Promise<boolean>;
    children: Snippet;
  }
  let { typed = $bindable(), onpost, children }: Props = $props();

  let again = $state('');
  let errors = $state.raw(['', '']);
  let checked = $state('');
  let shown: HTMLElement | undefined = $state();

  async function check(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    errors = [diceProblem(typed), diceProblem(typed) ? '' : repeatProblem(typed, again)];
    if (errors.some(Boolean)) return turnToFirstError(event.currentTarget as HTMLElement);
    checked = digitsOf(typed);
    await turnTo(() => shown);
  }
</script>

{#if checked}
  <div tabindex="-1" bind:this={shown}><Roll dice={checked} /></div>
  <p>Read it aloud, and have an observer compare it with the dice.</p>
  <Confirm
    primary
    label="Post this roll"
    warning="An election has one roll. It picks the ballots of every round."
    onconfirm={() => onpost(checked)}
  />
  <div class="row"><Button onclick={() => (checked = '')}>Correct it</Button></div>
{:else}
  <p>{@render children()}</p>
  <form class="stack" onsubmit={check}>
    <TextField
      numeric
      label="The dice roll"
      hint="{digitsOf(typed).length} of {DICE} digits. A die that shows 10 is 0."
      error={errors[0]}
      bind:value={typed}
    />
    <TextField
      numeric
      label="The same again"
      hint="A second person types it, from the dice."
      error={errors[1]}
      bind:value={again}
    />
    <div class="row"><button class="button primary">Check the roll</button></div>
  </form>
{/if}
