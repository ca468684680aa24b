<!-- @component The mismatches of one kind, of which there may be thousands. -->
<script lang="ts">
  import { acceptSuggested, MISMATCH_TITLES, type Mismatch, type Settlements } from '../../formats/audit/mismatch';
  import Badge from '../Badge.svelte';
  import Button from '../Button.svelte';
  import Choice from '../Choice.svelte';
  import Field from '../Field.svelte';
  import { count } from '../format';

  let { mismatches, onsettle }: { mismatches: Mismatch[]; onsettle: (choices: Settlements) => Promise<unknown> } =
    $props();
  const id = $props.id();

  const AT_A_TIME = 5;
  const MOST_BUTTONS = 5;
  let most = $state(AT_A_TIME);
  let picked: Record<string, string> = $state.raw({});

  const open = $derived(mismatches.filter(({ settled }) => !settled));
  const shown = $derived([...open, ...mismatches.filter(({ settled }) => settled)].slice(0, most));
  const suggested = $derived(open.filter((mismatch) => mismatch.suggested));
  const pick = (mismatch: Mismatch, choice: string): unknown => (picked = { ...picked, [mismatch.id]: choice });

  async function settle(choices: Record<string, string>): Promise<void> {
    await onsettle(choices);
    picked = {};
  }
</script>

<section class="card stack breakable" aria-labelledby={id}>
  <div class="row">
    <h3 {id}>{MISMATCH_TITLES[mismatches[0].kind]}</h3>
    <Badge tone={open.length > 0 ? 'warn' : 'good'} text={open.length > 0 ? `${count(open.length)} open` : 'Settled'} />
  </div>
  {#each shown as mismatch, i (mismatch.id)}
    {const chosen = $derived(picked[mismatch.id] ?? mismatch.settled)}
    {#if mismatch.choices.length > MOST_BUTTONS}
      <Field label={mismatch.text}>
        {#snippet children(control)}
          <select {...control} bind:value={() => chosen ?? '', (choice) => pick(mismatch, choice)}>
            <option value="" disabled>Choose</option>
            {#each mismatch.choices as choice (choice.id)}
              <option value={choice.id}>{choice.text}{choice.id === mismatch.suggested ? ' (suggested)' : ''}</option>
            {/each}
          </select>
        {/snippet}
      </Field>
    {:else if mismatch.choices.length > 0}
      <fieldset>
        <legend>{mismatch.text}</legend>
        {#each mismatch.choices as choice (choice.id)}
          <Choice
            group="{id}-{i}"
            label={choice.text}
            hint={choice.id === mismatch.suggested ? 'Suggested' : undefined}
            checked={chosen === choice.id}
            onchange={() => pick(mismatch, choice.id)}
          />
        {/each}
      </fieldset>
    {:else}
      <p>{mismatch.text}</p>
    {/if}
  {/each}
  <div class="row">
    {#if Object.keys(picked).length > 0}<Button primary onclick={() => settle(picked)}>Apply my choices</Button>{/if}
    {#if suggested.length > 0}
      <Button onclick={() => settle({ ...acceptSuggested(suggested, {}), ...picked })}>
        {suggested.length > 1 ? `Accept all ${count(suggested.length)} suggestions` : 'Accept the suggestion'}
      </Button>
    {/if}
    {#if mismatches.length > most}
      <Button onclick={() => (most *= 4)}>Show more of the {count(mismatches.length)}</Button>
    {/if}
  </div>
</section>

<style>
  legend {
    font-weight: 600;
  }
</style>
