<!-- @component Takes one county's notice, or a list of them. -->
<script lang="ts">
  import { InputError } from '../../base/errors';
  import type { Listed } from '../../state-office/listing';
  import { turnTo } from '../attention';
  import Field from '../Field.svelte';
  import FileButton from '../FileButton.svelte';
  import FileField from '../FileField.svelte';
  import { count, plural } from '../format';
  import Reasons from '../Reasons.svelte';
  import TextField from '../TextField.svelte';
  import type { Publisher } from './publisher.svelte';

  let { publisher }: { publisher: Publisher } = $props();

  let one = $state({ fingerprint: '', url: '', name: '' });
  let record: File | undefined = $state();
  let pasted = $state('');
  let csv: File | undefined = $state();
  let records: File[] = $state.raw([]);
  let problems: string[] = $state.raw([]);
  let faults: HTMLElement | undefined = $state();

  function summary({ added, changed, already }: Listed): string {
    const parts = [
      added.length === 1
        ? `Listed: ${added[0].name}.`
        : added.length > 0 && `Listed: ${plural(added.length, 'election')}.`,
      changed.length > 0 && `Changed: ${count(changed.length)}.`,
      already > 0 && `Listed already: ${count(already)}.`,
    ];
    return parts.filter(Boolean).join(' ');
  }

  async function listOne(event: Event): Promise<void> {
    event.preventDefault();
    problems = [];
    const outcome = await publisher.run(
      'Checking the election',
      async (desk) => {
        const listed = await desk.list({ ...one, place: '' }, record ? [record] : []);
        if (listed.problems.length > 0) throw new InputError(listed.problems[0]);
        return listed;
      },
      summary,
    );
    if (outcome) [one, record] = [{ fingerprint: '', url: '', name: '' }, undefined];
  }

  async function listMany(event: Event): Promise<void> {
    event.preventDefault();
    problems = [];
    await publisher.run(
      'Checking the elections',
      async (desk, onProgress) => {
        if (!csv === !pasted.trim()) throw new InputError('Either paste the list or choose its file.');
        const listed = await desk.list(csv ?? new File([pasted], 'The pasted list'), records, onProgress);
        ({ problems } = listed);
        return listed;
      },
      summary,
    );
    if (problems.length > 0) await turnTo(() => faults);
  }
</script>

{#if problems.length > 0}
  <div role="alert" tabindex="-1" bind:this={faults}>
    <Reasons
      title="Not listed: {count(problems.length)}. Correct these, and give the list again"
      reasons={problems}
      file="not-listed.txt"
    />
  </div>
{/if}
<div>
  <details name="how-many" open>
    <summary>List one election</summary>
    <form class="card stack" onsubmit={listOne}>
      <TextField
        label="The election’s fingerprint"
        hint="From the county’s notice, and never from the file or the server."
        bind:value={one.fingerprint}
      />
      <TextField
        label="Its board’s address"
        hint="Leave it empty if you will host the board beside the directory."
        bind:value={one.url}
      />
      <FileField
        label="The county’s record"
        hint="Needed if the board does not answer at an address yet."
        accept=".zip"
        bind:file={record}
      />
      <TextField
        label="Its name in the list"
        hint="Leave it empty for the county’s own. No two may be the same."
        bind:value={one.name}
      />
      <div class="row"><button class="button primary">List the election</button></div>
    </form>
  </details>
  <details name="how-many">
    <summary>List many at once</summary>
    <form class="card stack" onsubmit={listMany}>
      <Field label="Paste the list" hint="On each line: a fingerprint, the board’s address and, if you wish, a name.">
        {#snippet children(control)}<textarea {...control} rows="6" wrap="off" spellcheck="false" bind:value={pasted}
          ></textarea>{/snippet}
      </Field>
      <FileField
        label="Or a CSV file"
        hint="With the columns Fingerprint, Address and, if you wish, Name."
        accept=".csv,.tsv,.txt"
        bind:file={csv}
      />
      <div class="stack tight">
        <FileButton label="Choose counties’ records" multiple onfiles={(files) => (records = files)} />
        <p class="muted small" aria-live="polite">
          {records.length > 0
            ? `${plural(records.length, 'record')} chosen.`
            : 'Only for boards that do not answer at an address yet.'}
        </p>
      </div>
      <div class="row"><button class="button primary">List them all</button></div>
    </form>
  </details>
</div>

<style>
  textarea {
    font: 0.875rem/1.5 var(--mono);
  }
</style>
