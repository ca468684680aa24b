<script lang="ts">
  import type { Listing } from '../../directory/directory';
  import { searchOf } from '../../roll/word-search';
  import type { Overview } from '../../state-office/desk';
  import Button from '../Button.svelte';
  import Confirm from '../Confirm.svelte';
  import { plural } from '../format';
  import Paged from '../Paged.svelte';
  import TextField from '../TextField.svelte';
  import AddElections from './AddElections.svelte';
  import type { Publisher } from './publisher.svelte';

  let { publisher, overview }: { publisher: Publisher; overview: Overview } = $props();

  let query = $state('');
  /** The fingerprint of the one being changed. */
  let chosen = $state('');
  let address = $state('');
  const sorted = $derived(overview.elections.toSorted(({ name: a }, { name: b }) => compare(a, b)));
  const search = $derived(searchOf(sorted, ({ name, fingerprint }) => `${name} ${fingerprint}`));
  const found = $derived(search(query));
  const { compare } = new Intl.Collator('en', { numeric: true });

  async function move(event: Event, { fingerprint, name }: Listing): Promise<void> {
    event.preventDefault();
    if (await publisher.run('Checking the address', (desk) => desk.move(fingerprint, address), `Moved: ${name}.`))
      chosen = '';
  }

  const withdraw = async ({ fingerprint, name }: Listing, reason: string): Promise<boolean> =>
    Boolean(await publisher.run('Withdrawing it', (desk) => desk.withdraw(fingerprint, reason), `Withdrawn: ${name}.`));
</script>

<AddElections {publisher} />
{#if sorted.length > 0}
  <h3>{plural(sorted.length, 'election')} listed</h3>
  <TextField label="Find an election" hint="By its name or its fingerprint." bind:value={query} />
  {#if found.length === 0}<p role="status">None matches.</p>{/if}
  {#key query}
    <Paged items={found} label="Listed elections">
      {#snippet item(listing)}
        {const { name, fingerprint, url, folder } = $derived(listing)}
        <div class="about">
          <p><strong>{name}</strong></p>
          <p class="small"><code>{fingerprint}</code></p>
          <p class="muted small">{url || `Beside the directory, in the folder ${folder}`}</p>
        </div>
        <Button
          aria-label="Change {name}"
          aria-expanded={chosen === fingerprint}
          onclick={() => ([chosen, address] = [chosen === fingerprint ? '' : fingerprint, url])}
        >
          Change
        </Button>
        {#if chosen === fingerprint}
          <div class="change card stack">
            <form class="stack" onsubmit={(event) => move(event, listing)}>
              <TextField
                label="Its new address"
                hint="The board must answer there. Leave it empty for the folder {folder}, beside the directory."
                bind:value={address}
              />
              <div class="row"><button class="button">Move it</button></div>
            </form>
            <Confirm
              label="Withdraw this election"
              warning="It can never be listed again. Phones will tell its voters that their ballots may not count."
              reasoned
              onconfirm={(reason) => withdraw(listing, reason)}
            />
          </div>
        {/if}
      {/snippet}
    </Paged>
  {/key}
{/if}

<style>
  .about {
    flex: 1 1 16rem;
  }
  .change {
    flex-basis: 100%;
  }
</style>
