<!-- @component The county's checklist desk, for a page that has no county's board. -->
<script lang="ts" generics="Id extends string">
  import type { Snippet } from 'svelte';
  import type { Step } from '../../county/steps';
  import type { OfficeLink } from '../office/link.svelte';
  import StepDesk from '../office/StepDesk.svelte';
  import type { Sitting } from './sitting.svelte';

  interface Props {
    sitting: Sitting<Id>;
    steps: Step<Id>[];
    titles: Record<Id, string>;
    children: Snippet<[Id]>;
  }
  let { sitting, steps, titles, children }: Props = $props();

  /** All that the desk uses of a link. */
  const link: Pick<OfficeLink, 'task' | 'busy' | 'success'> & { place: string; papers: { training: string | null } } =
    $derived(sitting);

  let desk: { show(step?: Id): void } | undefined = $state();
  $effect(() => sitting.showWith((step) => desk?.show(step)));
</script>

<StepDesk bind:this={desk} link={link as OfficeLink} page="audit" {steps} {titles} {children} />
