<!-- @component Takes centres' deliveries, or guardians' and mixers' answers, and says what became of each. -->
<script lang="ts">
  import { counted } from '../../base/words';
  import type { Delivered } from '../../county/office';
  import FileButton from '../FileButton.svelte';
  import Notice from '../Notice.svelte';
  import type { Clerk } from './clerk.svelte';

  let { clerk, things = 'deliveries' }: { clerk: Clerk; things?: 'deliveries' | 'answers' } = $props();
  let results: Delivered[] = $state.raw([]);

  async function take(files: File[]): Promise<void> {
    results = [];
    results = (await clerk.run(`Taking the ${things}`, (jobs) => jobs.take(files))) ?? [];
  }

  const figures = ({ added, already, unconfirmed, refused }: Delivered): string =>
    [
      `${counted(added, 'new entry', 'new entries')} on the board`,
      already > 0 && `${already} there already`,
      unconfirmed > 0 && `${unconfirmed} taken and not shown yet`,
      refused.length > 0 && `${refused.length} refused`,
    ]
      .filter(Boolean)
      .join(', ');
</script>

<FileButton label="Take {things}" multiple onfiles={take} />
<div class="deliveries live stack" aria-live="polite">
  {#each results as result, i (i)}
    {const { name, refused, unconfirmed } = $derived(result)}
    <Notice tone={refused.length > 0 ? 'bad' : unconfirmed > 0 ? 'warn' : 'good'} title="{name}: {figures(result)}">
      {#each refused.slice(0, 3) as reason, j (j)}<p>{reason}</p>{/each}
      {#if refused.length > 0}<p>Keep the file. It can be taken again, and nothing is ever logged twice.</p>{/if}
    </Notice>
  {/each}
</div>
