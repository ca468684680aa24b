<!-- @component Signs off, or posts the count: where voting is over, or everywhere. -->
<script lang="ts">
  import { counted } from '../../base/words';
  import type { Scope } from '../../centre/closing';
  import type { ElectionOverview } from '../../centre/overview';
  import type { Loaded } from '../../centre/relayed';
  import Confirm from '../Confirm.svelte';
  import { listOf, moment } from '../format';
  import Action from './Action.svelte';
  import Line from './Line.svelte';
  import type { AnyLink } from './link.svelte';
  import { placeOf } from './words';

  interface Props {
    link: AnyLink;
    elections: ElectionOverview[];
    /** As in "Sign off", and "this kiosk’s sign-off". */
    verb: string;
    thing: string;
    warning: string;
    close: (scope: Scope) => Promise<Loaded>;
  }
  let { link, elections, verb, thing, warning, close }: Props = $props();

  const over = $derived(elections.filter(({ awaits }) => awaits === 'over'));
  const open = $derived(elections.filter(({ awaits }) => awaits === 'all'));
  const next = $derived(Math.min(...open.map(({ record }) => record?.closes ?? Infinity)));
  const closingNext = $derived(listOf(open.filter(({ record }) => record?.closes === next).map(placeOf)));

  async function finish(scope: Scope): Promise<Loaded> {
    const done = await close(scope);
    void link.sync();
    return { ...done, text: `${done.text} With no network, save the outgoing file now.` };
  }
</script>

<div class="card stack">
  <h3>Closing</h3>
  <Action {link}>
    {#snippet children(act)}
      {const run = (scope: Scope): Promise<boolean> => act('Signing', () => finish(scope)).then(() => true)}
      {#if over.length > 0}
        <Line
          finding={{ tone: 'warn', text: `Voting is over in ${listOf(over.map(placeOf))}, and ${thing} is due.` }}
        />
        <Confirm
          label="{verb} where voting is over"
          warning="This is for {counted(over.length, 'election')}. The others go on as before."
          primary
          onconfirm={() => run('over')}
        />
      {/if}
      {#if open.length > 0}
        <p>
          Voting is not over in {counted(open.length, 'election')}.
          {#if next < Infinity}The next deadline is {moment(next)}, in {closingNext}.{/if}
        </p>
        <Confirm label="{verb} in every election" {warning} onconfirm={() => run('all')} />
      {:else if over.length === 0}
        <Line finding={{ tone: 'good', text: 'Nothing is left to sign on this device.' }} />
      {/if}
    {/snippet}
  </Action>
</div>
