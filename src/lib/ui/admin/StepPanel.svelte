<script lang="ts">
  import { equal } from '../../base/bytes';
  import { isPast, type StepId } from '../../county/checklist';
  import { outcomeOf } from '../../county/results';
  import Button from '../Button.svelte';
  import { plural } from '../format';
  import Notice from '../Notice.svelte';
  import SaveRecord from '../office/SaveRecord.svelte';
  import Select from '../Select.svelte';
  import AddingUp from './steps/AddingUp.svelte';
  import Backup from './steps/Backup.svelte';
  import BoardHome from './steps/BoardHome.svelte';
  import Centres from './steps/Centres.svelte';
  import Ceremony from './steps/Ceremony.svelte';
  import Exclusions from './steps/Exclusions.svelte';
  import Founding from './steps/Founding.svelte';
  import Joining from './steps/Joining.svelte';
  import Mixing from './steps/Mixing.svelte';
  import Onward from './steps/Onward.svelte';
  import Posters from './steps/Posters.svelte';
  import Sealing from './steps/Sealing.svelte';
  import Shares from './steps/Shares.svelte';
  import Stops from './steps/Stops.svelte';
  import Trustees from './steps/Trustees.svelte';
  import Variant from './steps/Variant.svelte';
  import Voting from './steps/Voting.svelte';
  import type { Clerk } from './clerk.svelte';
  import DefinitionEditor from './DefinitionEditor.svelte';
  import Results from './Results.svelte';
  import RollEditor from './RollEditor.svelte';

  let { clerk, step, app }: { clerk: Clerk; step: StepId; app: string } = $props();
  const { papers, standing, definition, isRehearsal: rehearsal } = $derived(clerk);

  const registration = $derived.by(() => {
    const keys = papers.keys?.registration;
    const isOurs = standing && keys && equal(keys.publicKey, standing.charter.registrationKey);
    return isOurs ? { election: standing.election, secret: keys.secret } : null;
  });
  const PANELS = {
    ...{ backup: Backup, board: BoardHome, ceremony: Ceremony, centres: Centres, voting: Voting },
    ...{
      exclusions: Exclusions,
      seal: Sealing,
      stops: Stops,
      join: Joining,
      mix: Mixing,
      sum: AddingUp,
      shares: Shares,
    },
  };
</script>

{#if step === 'define' && !standing}
  <Select
    label="Kind of election"
    hint="A rehearsal says so on every screen and paper, and accepts simulated cards."
    choices={[
      ['live', 'Live'],
      ['rehearsal', 'Rehearsal'],
    ] as const}
    bind:value={() => papers.mode, (mode) => clerk.change({ mode })}
  />
  <DefinitionEditor {definition} {rehearsal} onchange={(next) => clerk.change({ definition: $state.snapshot(next) })} />
{:else if step === 'roll' && definition}
  {#if standing && isPast(standing, 'open')}
    <p>Voting has closed, so the roll is fixed at {plural(standing.roll.size, 'voter')}.</p>
  {:else}
    {#if standing && clerk.newLines.length > 0}
      {const voters = $derived(plural(clerk.newLines.length, 'voter'))}
      <Notice tone="info" title="New or changed, and not on the board yet: {voters}">
        <p>The board gets only the voter number, the ballot style and the card’s public key.</p>
        <div class="row">
          <Button primary onclick={() => clerk.act({ type: 'roll', lines: clerk.newLines }, `Posted ${voters}.`)}>
            Post {voters}
          </Button>
        </div>
      </Notice>
    {/if}
    <RollEditor
      {definition}
      {registration}
      server={papers.server}
      draft={papers.roll}
      onchange={(roll) => clerk.change({ roll, backupIsOld: true })}
    />
  {/if}
{:else if step === 'variant' && definition && !standing}
  <Variant {clerk} {definition} />
{:else if step === 'trustees' && !standing}
  <Trustees {clerk} />
{:else if step === 'define' || step === 'variant' || step === 'trustees' || step === 'found'}
  <Founding {clerk} />
{:else if standing && step === 'poster'}
  <Posters {clerk} {standing} {app} />
{:else if standing?.counts && step === 'results'}
  {const outcome = $derived(outcomeOf(standing))}
  {#if outcome}<Results {outcome} joined={standing.join?.cards ?? 0} audit={standing.audit} />{/if}
  <p>Anyone can check these figures from the record, on the Verify page.</p>
  <SaveRecord link={clerk} />
{:else if standing && (step === 'intake' || step === 'audit')}
  <Onward {clerk} {standing} {step} />
{:else if standing && step in PANELS}
  {const Panel = $derived(PANELS[step as keyof typeof PANELS])}
  <Panel {clerk} {standing} />
{/if}
