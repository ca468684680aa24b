<!-- @component Merges journals or a plan, and says what became of each file. -->
<script lang="ts">
  import type { Merged } from '../../intake/station';
  import FileButton from '../FileButton.svelte';
  import { plural } from '../format';
  import Notice from '../Notice.svelte';
  import type { IntakeLink } from './link.svelte';

  interface Props {
    link: IntakeLink;
    label: string;
    restoring?: boolean;
  }
  let { link, label, restoring = false }: Props = $props();
  let results: Merged[] = $state.raw([]);

  async function take(files: File[]): Promise<void> {
    results = [];
    results = (await link.run('Merging', (jobs) => jobs.merge(files, restoring))) ?? [];
  }
</script>

<FileButton {label} multiple onfiles={take} />
{#if results.length > 0}
  <div class="merged stack tight" role="status">
    {#each results as { name, added, refused }, i (i)}
      {#if refused}
        <Notice tone="bad" title="{name}: not merged"><p>{refused}</p></Notice>
      {:else}
        <Notice
          tone={added > 0 ? 'good' : 'neutral'}
          title="{name}: {added > 0 ? plural(added, 'new line') : 'nothing new'}"
        />
      {/if}
    {/each}
  </div>
{/if}
