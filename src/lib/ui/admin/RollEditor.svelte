<!-- @component The county's voter roll: who may vote, with which ballot style and which card. -->
<script lang="ts">
  import { changeDraft, fetchInto, type Change } from '$workers/roll-jobs';
  import type { Bytes } from '../../base/bytes';
  import type { Definition } from '../../election/definition';
  import { DRAFT_VERSION, rollLinesOf, type RollDraft } from '../../roll/draft';
  import { DOD_NUMBERS } from '../../roll/private-ids';
  import { reviewOf } from '../../roll/review';
  import { VoterSearch } from '../../roll/search';
  import Button from '../Button.svelte';
  import ChooseFiles from '../ChooseFiles.svelte';
  import { count, plural } from '../format';
  import Notice from '../Notice.svelte';
  import Reasons from '../Reasons.svelte';
  import { Task } from '../task.svelte';
  import TaskStatus from '../TaskStatus.svelte';
  import Authorities from './roll/Authorities.svelte';
  import Cards from './roll/Cards.svelte';
  import RollFile from './roll/RollFile.svelte';
  import Styles from './roll/Styles.svelte';
  import Voters from './roll/Voters.svelte';

  interface Props {
    definition: Definition;
    /** Plain data, as in `$state.raw`: it is sent to a worker. */
    draft: RollDraft;
    onchange: (draft: RollDraft) => void;
    /** Null until the election is founded. */
    registration: { election: Bytes; secret: Bytes } | null;
    /** The board's address, if a server runs it. */
    server?: string | null;
  }
  let { definition, draft, onchange, registration, server }: Props = $props();

  const task = new Task();
  const review = $derived(reviewOf(draft, definition));
  const ready = $derived(rollLinesOf(draft, definition).length);
  const voters = $derived(draft.voters);
  const search = $derived(new VoterSearch(voters));
  let last: Change['kind'] | undefined = $state();
  let added = $state('');

  const next = $derived.by(() => {
    if (voters.length === 0) return 'Load the roll.';
    if (review.numbersArePrivate) return 'Load a roll with other voter numbers.';
    if (review.unknownStyles.length > 0) return 'Match the ballot styles.';
    if (draft.anchors.length === 0) return 'Load the trust anchors.';
    if (review.waiting.length > 0) return 'Approve or turn down the cards that are waiting.';
    return ready < voters.length ? 'The others need a good card: load their certificates or their requests.' : '';
  });

  async function change(what: Change): Promise<void> {
    [last, added] = [what.kind, ''];
    const before = draft;
    const after = await task.run((signal, tell) => changeDraft(before, what, signal, tell));
    if (!after) return;
    const more = (list: 'certificates' | 'requests'): number => after[list].length - before[list].length;
    if (what.kind === 'cards') added = `${plural(more('certificates'), 'new certificate')} loaded.`;
    if (what.kind === 'requests') added = `${plural(more('requests'), 'new request')} loaded.`;
    onchange(after);
  }

  async function fetchRequests(board: string): Promise<void> {
    if (!registration) return;
    [last, added] = ['requests', ''];
    const [before, key] = [draft, { election: registration.election, secret: registration.secret }];
    const fetched = await task.run((signal, tell) => fetchInto(before, board, key, signal, tell));
    if (!fetched) return;
    const { draft: after, left } = fetched;
    const rest = left > 0 ? ` The board has ${count(left)} more. Fetch again.` : '';
    added = `${plural(after.requests.length - before.requests.length, 'new request')} fetched.${rest}`;
    if (after.fetched?.length !== before.fetched?.length) onchange(after);
  }

  const loadRequests = (files: File[]): unknown =>
    registration &&
    change({ kind: 'requests', files, key: { election: registration.election, secret: registration.secret } });
</script>

{#snippet status(shown: boolean)}
  {#if shown}
    <TaskStatus {task} name="check" />
    {#if draft.badFiles.length > 0 && !task.running}
      <Reasons title="{plural(draft.badFiles.length, 'item')} could not be loaded" reasons={draft.badFiles}>
        <Button onclick={() => onchange({ ...draft, badFiles: [] })}>Clear this list</Button>
      </Reasons>
    {/if}
  {/if}
{/snippet}

{#if draft.version > DRAFT_VERSION}
  <Notice tone="bad" title="This roll was saved by a newer version of merge-vote">
    <p>Update the app to open it.</p>
  </Notice>
{:else}
  {const busy = $derived(task.running)}
  {const aboutCards = $derived(last === 'cards' || last === 'requests')}
  <div class="sections">
    <div class="stack">
      <div role="status">
        <Notice
          tone={next ? 'info' : 'good'}
          title={voters.length > 0
            ? `Ready for the board: ${count(ready)} of ${plural(voters.length, 'voter')}`
            : 'There is no roll yet'}
        >
          {#if next}<p>Next: {next}</p>{/if}
          <p class="small">
            Only voter numbers, ballot styles and cards’ public keys go on the board. Names, DoD IDs and certificates
            stay with the county.
          </p>
        </Notice>
      </div>
      {#if review.numbersArePrivate}
        <div role="alert"><Notice tone="bad" title="This roll cannot be used"><p>{DOD_NUMBERS}</p></Notice></div>
      {/if}
    </div>

    <div class="stack">
      <h3>Voters</h3>
      <RollFile {draft} {onchange} {busy} />
      <Styles {definition} {draft} {review} {onchange} {busy} />
    </div>

    <div class="stack">
      <h3>Authorities that the county trusts</h3>
      <Authorities {draft} {review} {change} {busy} />
      {@render status(!aboutCards)}
    </div>

    <div class="stack">
      <h3>Voters’ cards</h3>
      <ChooseFiles
        label="Voters’ certificates"
        hint="If the county holds them: each card’s digital signature certificate, as PEM, DER, PKCS #7 or a ZIP of them."
        disabled={busy}
        onchoose={(files) => change({ kind: 'cards', files })}
      />
      <ChooseFiles
        label="Registration requests"
        hint={registration
          ? 'A voter with no card on the roll, or a replaced card, signs a request at a kiosk. Choose the files, or a ZIP of them.'
          : 'Voters can sign these at a kiosk once the election is founded.'}
        disabled={busy || !registration}
        onchoose={loadRequests}
      />
      {#if registration && server}
        <div class="row">
          <Button disabled={busy} onclick={() => fetchRequests(server)}>Fetch new requests from the board</Button>
        </div>
      {/if}
      <p role="status" class={{ 'visually-hidden': !added }}>{added}</p>
      {@render status(aboutCards)}
      <Cards {draft} {review} {search} {onchange} {busy} />
    </div>

    {#if voters.length > 0}
      <div class="stack">
        <h3>Where each voter stands</h3>
        <Voters {definition} {draft} {review} {search} {onchange} {busy} />
      </div>
    {/if}
  </div>
{/if}
