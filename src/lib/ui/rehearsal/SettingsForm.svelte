<script lang="ts">
  import { VARIANTS } from '../../election/variants';
  import { ATTACK_NAMES, ATTACKS, ROLES } from '../../rehearsal/attack-list';
  import { turnToFirstError } from '../attention';
  import Choice from '../Choice.svelte';
  import Field from '../Field.svelte';
  import FileField from '../FileField.svelte';
  import { VARIANT_WORDS } from '../results/variant-words';
  import Select from '../Select.svelte';
  import TextField from '../TextField.svelte';
  import { readDraft, type Draft, type Errors, type Settings } from './settings';

  interface Props {
    draft: Draft;
    disabled: boolean;
    onstart: (settings: Settings) => void;
  }
  let { draft = $bindable(), disabled, onstart }: Props = $props();

  let errors: Errors = $state({});
  let more = $state(false);
  $effect(() => {
    if (draft.seed || draft.votes || draft.pack || draft.variant !== 'mail') more = true;
  });

  function submit(event: SubmitEvent & { currentTarget: HTMLFormElement }): void {
    event.preventDefault();
    const read = readDraft(draft);
    errors = read.errors;
    if (read.settings) onstart(read.settings);
    else void turnToFirstError(event.currentTarget);
  }
</script>

<form class="card" aria-label="Rehearsal" onsubmit={submit}>
  <fieldset class="stack" {disabled}>
    <button class="button primary large">Rehearse an election</button>
    <div class="columns narrow">
      <Field label="Remote voters" error={errors.voters}>
        {#snippet children(control)}
          <input {...control} type="text" inputmode="numeric" bind:value={draft.voters} />
        {/snippet}
      </Field>
      <Field label="Local ballots" error={errors.local}>
        {#snippet children(control)}
          {#if draft.votes}
            <input {...control} type="text" value="From the file" disabled />
          {:else}
            <input {...control} type="text" inputmode="numeric" bind:value={draft.local} />
          {/if}
        {/snippet}
      </Field>
      <Field label="Mail lost (%)" error={errors.lost}>
        {#snippet children(control)}
          <input {...control} type="text" inputmode="decimal" bind:value={draft.lost} />
        {/snippet}
      </Field>
    </div>
    <Field
      label="Attack"
      hint={draft.attack ? ATTACKS[draft.attack].about : 'Choose one to see what catches it, and who is blamed.'}
    >
      {#snippet children(control)}
        <select {...control} bind:value={draft.attack}>
          <option value="">None: everyone is honest</option>
          {#each ROLES as role (role)}
            <optgroup label={role}>
              {#each ATTACK_NAMES.filter((name) => ATTACKS[name].role === role) as name (name)}
                <option value={name}>{ATTACKS[name].title}</option>
              {/each}
            </optgroup>
          {/each}
        </select>
      {/snippet}
    </Field>
    <details bind:open={more}>
      <summary>More options</summary>
      <div class="stack">
        <Select
          label="Variant"
          hint={VARIANT_WORDS[draft.variant].about}
          choices={VARIANTS.map((variant) => [variant, VARIANT_WORDS[variant].name])}
          bind:value={draft.variant}
        />
        <Choice label="Pack the ballots, for a quicker shuffle" bind:checked={draft.pack} />
        <TextField
          label="Seed"
          hint="Any text. The same seed gives the same votes, mail and audit. Leave it empty for new ones."
          bind:value={draft.seed}
        />
        <FileField
          label="A county’s real votes"
          hint="An export of cast vote records from Dominion, ES&amp;S, Hart or Clear Ballot, or in NIST’s format. The remote voters cast some of its ballots, and the rest are the local ones."
          accept=".csv,.zip,.json,.xml,.xlsx"
          bind:file={draft.votes}
        />
      </div>
    </details>
  </fieldset>
</form>

<style>
  form {
    padding-bottom: 0.5rem;
    box-shadow: var(--shadow);
  }
  details {
    margin-top: -0.75rem;
  }
  details[open] {
    padding-bottom: 1rem;
  }
</style>
