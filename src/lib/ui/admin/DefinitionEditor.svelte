<!-- @component Defines the election in a form or from a file, and proofs its ballots. `onchange` gets only a sound one. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import type { Definition } from '../../election/definition';
  import { electionText } from '../../formats/definitions/write-election';
  import Button from '../Button.svelte';
  import { download } from '../download';
  import Notice from '../Notice.svelte';
  import Cautions from './definition/Cautions.svelte';
  import { checkDraft } from './definition/check-draft';
  import { draftOf, withImport, type Draft } from './definition/draft';
  import Form from './definition/Form.svelte';
  import Import from './definition/Import.svelte';
  import { draftKey, keepDraft, recallDraft } from './definition/kept-draft';
  import Proofs from './definition/Proofs.svelte';
  import type { Imported } from './definition/read-in-worker';

  interface Props {
    definition: Definition | null;
    onchange: (definition: Definition) => void;
    rehearsal: boolean;
  }
  let { definition, onchange, rehearsal }: Props = $props();

  const saved = $derived(JSON.stringify(draftOf(definition)));
  const key = $derived(draftKey(saved));
  let draft: Draft = $state(untrack(() => draftOf(definition)));
  let form: ReturnType<typeof Form>;
  let tried = $state(false);
  let storage: 'kept' | 'refused' | 'newer' = $state('kept');
  /** The draft's key now, and the key that it will have once the page has stored what was saved. */
  let [current, awaited]: (string | undefined)[] = [];

  const changed = $derived(JSON.stringify(draft) !== saved);
  const problems = $derived(tried ? checkDraft(draft).problems : []);

  function follow(next: string): void {
    // The old draft goes only now, so that a save that the page could not store loses nothing.
    if (current && next === awaited) keepDraft(current);
    else {
      const kept = recallDraft(next);
      storage = kept === 'newer' ? kept : 'kept';
      draft = typeof kept === 'object' ? kept : draftOf(definition);
    }
    [current, awaited] = [next, undefined];
  }

  $effect(() => {
    if (key !== current) untrack(() => follow(key));
    if (untrack(() => storage) === 'newer' && !changed) return;
    storage = keepDraft(key, changed ? draft : undefined) ? 'kept' : 'refused';
  });

  function save(): void {
    const checked = checkDraft(draft).definition;
    tried = !checked;
    if (!checked) return void form.showProblems();
    draft = draftOf(checked);
    awaited = draftKey(JSON.stringify(draft));
    onchange(checked);
  }

  function take(imported: Imported): void {
    draft = withImport(draft, imported.definition, imported.format === 'merge-vote');
    save();
  }

  function discard(): void {
    if (confirm('Discard everything that you changed since the election was last saved?'))
      [draft, tried] = [draftOf(definition), false];
  }

  const saveFile = (election: Definition): void =>
    download(new Blob([electionText(election)], { type: 'application/json' }), 'election.json');
</script>

<div class="stack">
  <Import replaces={draft.contests.length > 0} onimport={take} />
  {#if storage === 'newer'}
    <Notice tone="warn" title="A newer version of this app left an unfinished form here">
      <p>Update the app to go on with it. Typing here replaces it.</p>
    </Notice>
  {:else if storage === 'refused' && changed}
    <Notice tone="warn" title="This browser cannot keep your changes">
      <p>Save the election before you reload or leave.</p>
    </Notice>
  {/if}
  <Form bind:this={form} bind:draft {problems} />
  <div class={['row', { changed }]}>
    <Button primary={changed || !definition} onclick={save}>Save the election</Button>
    {#if changed}
      <Button onclick={discard}>Discard changes</Button>
    {:else if definition}
      <Button icon="download" onclick={() => saveFile(definition)}>Download as a file</Button>
    {/if}
    <p role="status">
      <strong>{changed ? 'Your changes do not count until you save.' : definition ? 'Saved.' : ''}</strong>
    </p>
  </div>

  {#if definition}
    {#if definition.returnAddress.length === 0 && !definition.ballotBox}
      <Notice tone="warn" title="There is no return address">
        <p>Enter it above. It goes on every sticker, and a live election cannot be founded without it.</p>
      </Notice>
    {/if}
    <Cautions {definition} />
    <h3>Proof the ballots</h3>
    <p class="muted">
      Check every style against the county’s own ballots.{changed ? ' This shows the election as last saved.' : ''}
    </p>
    <Proofs {definition} {rehearsal} />
  {/if}
</div>

<style>
  h3 {
    margin-top: 1rem;
  }
  .changed {
    padding: 0.75rem;
    border-radius: var(--radius);
    outline: 2px solid var(--action);
  }
</style>
