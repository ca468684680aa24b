<!-- @component The warning that stands above every verdict on a record that nobody has vouched for. -->
<script lang="ts">
  import { turnToFirstError } from '../attention';
  import Field from '../Field.svelte';
  import Icon from '../Icon.svelte';
  import { fingerprintProblem } from './request';

  interface Props {
    /** Whose notice has it: "county". */
    whose: string;
    /** One was given, and it is not this record's. */
    isWrong: boolean;
    /** Without it, the fingerprint cannot be given now. */
    onfingerprint?: (fingerprint: string) => void;
  }
  let { whose, isWrong, onfingerprint }: Props = $props();

  let text = $state('');
  let error: string | undefined = $state();

  function submit(event: SubmitEvent & { currentTarget: HTMLFormElement }): void {
    event.preventDefault();
    error = text.trim() ? fingerprintProblem(text) : 'Enter the fingerprint first.';
    if (error) void turnToFirstError(event.currentTarget);
    else onfingerprint?.(text.trim());
  }
</script>

<div class="warning">
  <h2><Icon name="warning" /><span>{isWrong ? 'The fingerprint does not match' : 'No fingerprint was given'}</span></h2>
  <div class="stack">
    <p>
      {#if isWrong}
        <strong>Either this is not your {whose}’s election, or the fingerprint was mistyped.</strong>
      {:else}
        <strong>Nothing shows that this is your {whose}’s election.</strong> Anyone can make a record that passes every other
        check.
      {/if}
    </p>
    {#if onfingerprint}
      <form novalidate onsubmit={submit}>
        <Field
          label="The fingerprint on the {whose}’s notice"
          hint="Do not copy it from this page, or from where the record came."
          {error}
        >
          {#snippet children(control)}
            <div class="row">
              <input {...control} type="text" autocomplete="off" spellcheck="false" bind:value={text} />
              <button class="button primary">Compare it</button>
            </div>
          {/snippet}
        </Field>
      </form>
    {/if}
  </div>
</div>

<style>
  .warning {
    overflow: hidden;
    border: 3px solid var(--warn);
    border-radius: var(--radius);
    background: var(--warn-wash);
  }
  h2 {
    display: flex;
    align-items: center;
    gap: 0.75rem;
    padding: 0.75rem clamp(1rem, 3vw, 1.75rem);
    background: var(--warn);
    color: #fff;
    font-size: clamp(1.375rem, 3.5vw, 1.875rem);
  }
  .stack {
    gap: 0.75rem;
    padding: 1rem clamp(1rem, 3vw, 1.75rem);
  }
  p {
    max-width: none;
  }
  input {
    flex: 1 1 14rem;
    max-width: 30rem;
  }
</style>
