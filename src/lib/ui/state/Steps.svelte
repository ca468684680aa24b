<!-- @component The county's checklist desk, for a page that has no county's board. -->
<script lang="ts" generics="Id extends string">
  import type { Snippet } from 'svelte';
  import type { Step } from '../../county/steps';
  import StepDesk from '../office/StepDesk.svelte';
  import type { Sitting } from './sitting.svelte';

  interface Props {
    sitting: Sitting<Id>;
    steps: Step<Id>[];
    titles: Record<Id, string>;
    children: Snippet<[Id]>;
  }
  let { sitting, steps, titles, children }: Props = $props();

  let desk: { show(step?: Id): void } | undefined = $state();
  $effect(() => sitting.showWith((step) => desk?.show(step)));
</script>

<StepDesk bind:this={desk} link={sitting} page="audit" {steps} {titles} {children} />
