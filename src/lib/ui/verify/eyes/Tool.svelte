<!-- @component One line of the checklist: what to look at, where to enter it, and what came of it. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { messageOf } from '../../../base/errors';
  import type { Check } from '../../../verify/report';
  import Badge from '../../Badge.svelte';
  import Button from '../../Button.svelte';
  import Notice from '../../Notice.svelte';
  import Checks from '../Checks.svelte';
  import { statusOf } from '../groups';

  interface Props {
    title: string;
    how: string;
    action: string;
    checks: Check[];
    /** Whether the report holds something from this tool. */
    isGiven: boolean;
    isBusy: boolean;
    /** Each gives, or throws, what was wrong. */
    oncheck: () => Promise<string>;
    onclear: () => Promise<string>;
    onentries?: (check: Check) => void;
    /** It is told whether it is in view, so that a camera can close. */
    children: Snippet<[boolean]>;
  }
  let { title, how, action, checks, isGiven, isBusy, oncheck, onclear, onentries, children }: Props = $props();

  let open = $state(false);
  let problem = $state('');

  const having = (status: Check['status']): Check | undefined => checks.find((check) => check.status === status);
  const results = $derived(checks.filter(({ eyes }) => !eyes));
  const first = $derived(isGiven ? (having('fail') ?? checks[0]) : checks.find(({ eyes }) => eyes));
  const badge = $derived(first && statusOf(first));

  async function run(work: () => Promise<string>): Promise<void> {
    if (isBusy) return;
    problem = '';
    try {
      problem = await work();
    } catch (error) {
      problem = messageOf(error);
    }
  }
</script>

{#if badge}
  <details class="card" name="tool" aria-label={title} bind:open>
    <summary><span class="title">{title}</span><Badge {...badge} /></summary>
    <div class="stack">
      <p>{how}</p>
      {@render children(open)}
      <div class="row">
        <Button primary onclick={() => run(oncheck)}>{action}</Button>
        {#if isGiven}
          <Button onclick={() => run(onclear)}>Take it out of the report</Button>
        {/if}
      </div>
      {#if problem}<div role="alert">
          <Notice tone="bad" title="That was not checked"><p>{problem}</p></Notice>
        </div>{/if}
      <div aria-live="polite">
        {#if isGiven}<Checks checks={results} {onentries} />{/if}
      </div>
    </div>
  </details>
{/if}

<style>
  details {
    padding-block: 0.25rem;
  }
  .title {
    margin-right: 0.75rem;
  }
</style>
