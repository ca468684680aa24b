<!-- @component Reads enrolment files, and accepts each only once its fingerprint has been compared with its owner's. -->
<script lang="ts">
  import { InputError, messageOf } from '../../base/errors';
  import { capitalised } from '../../base/words';
  import { readEnrolment, shortFingerprint, type Enrolment } from '../../exchange/enrolment';
  import Button from '../Button.svelte';
  import FileButton from '../FileButton.svelte';
  import Notice from '../Notice.svelte';

  interface Props {
    /** Throws for an enrolment that does not belong here. */
    check: (file: string, enrolment: Enrolment) => void;
    onaccept: (enrolment: Enrolment) => Promise<unknown>;
    refusal?: string;
  }
  let { check, onaccept, refusal = 'Not enrolled' }: Props = $props();

  const MOST_BYTES = 2 ** 16;
  let queue: { file: string; enrolment: Enrolment }[] = $state.raw([]);
  let problems: string[] = $state([]);

  async function noting(work: () => Promise<unknown>): Promise<void> {
    await work().catch((error: unknown) => problems.push(messageOf(error)));
  }

  async function read(files: File[]): Promise<void> {
    problems = [];
    for (const file of files) {
      await noting(async () => {
        if (file.size > MOST_BYTES) throw new InputError(`${file.name} is too large to be an enrolment file.`);
        const enrolment = readEnrolment(file.name, new Uint8Array(await file.arrayBuffer()));
        check(file.name, enrolment);
        queue = [...queue, { file: file.name, enrolment }];
      });
    }
  }

  function decide(matches: boolean): Promise<void> {
    const [{ file, enrolment }, ...rest] = queue;
    queue = rest;
    return noting(async () => {
      if (!matches) throw new InputError(`${file} is not the file that its owner made. Ask for it again.`);
      check(file, enrolment);
      await onaccept(enrolment);
    });
  }
</script>

<FileButton label="Add enrolment files" multiple onfiles={read} />
{#if problems.length > 0}
  <div role="alert">
    <Notice tone="bad" title={refusal}>
      {#each problems as problem, i (i)}<p>{problem}</p>{/each}
    </Notice>
  </div>
{/if}
{#if queue.length > 0}
  {const { enrolment } = $derived(queue[0])}
  <div class="compare card stack">
    <div class="stack tight" role="status">
      <h3>{capitalised(enrolment.role)} “{enrolment.name}”</h3>
      <p>Have them read out the fingerprint on their own screen, in person or on a call that you made.</p>
      <p class="lede"><code><strong>{shortFingerprint(enrolment)}</strong></code></p>
    </div>
    <div class="row">
      <Button primary onclick={() => decide(true)}>It is the same</Button>
      <Button onclick={() => decide(false)}>It differs</Button>
    </div>
  </div>
{/if}
