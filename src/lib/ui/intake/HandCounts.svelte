<!-- @component The clerk's own counts. A count that differs from the scanner's must be explained. -->
<script lang="ts">
  import { wholeNumber } from '../../audit-room/typed';
  import { turnToFirstError } from '../attention';
  import { count } from '../format';
  import TextField from '../TextField.svelte';

  interface Props {
    things: { label: string; scanned: number }[];
    confirm: string;
    /** Follows the figure that a count differs from. */
    expected?: string;
    disabled?: boolean;
    oncount: (byHand: number[], reason: string) => unknown;
  }
  let { things, confirm, expected = 'were scanned', disabled = false, oncount }: Props = $props();

  const typed: Record<string, string> = $state({});
  let reason = $state('');
  let isTried = $state(false);

  const counts = $derived(things.map(({ label }) => wholeNumber(typed[label] ?? '') ?? NaN));
  const isWhole = $derived(!counts.some(Number.isNaN));
  const differs = $derived(isWhole && things.some(({ scanned }, i) => counts[i] !== scanned));

  function errorAt(i: number): string {
    if (!isTried || counts[i] === things[i].scanned) return '';
    if (Number.isNaN(counts[i])) return 'Count them, and type a whole number.';
    return `${count(things[i].scanned)} ${expected}. Count again, or explain the difference below.`;
  }

  function submit(event: SubmitEvent & { currentTarget: HTMLFormElement }): void {
    event.preventDefault();
    isTried = true;
    if (!isWhole || (differs && !reason.trim())) void turnToFirstError(event.currentTarget);
    else oncount(counts, reason);
  }
</script>

<form class="stack" onsubmit={submit}>
  {#if things.length > 0}
    <div class="columns figures">
      {#each things as { label }, i (label)}
        <TextField {label} error={errorAt(i)} bind:value={() => typed[label] ?? '', (text) => (typed[label] = text)} />
      {/each}
    </div>
  {/if}
  {#if isTried && differs}
    <TextField label="Why the counts differ" hint="It goes in the intake report. Name no voter." bind:value={reason} />
  {/if}
  <div class="row"><button class="button primary" {disabled}>{confirm}</button></div>
</form>
