<script lang="ts">
  import type { PaperFacts } from '../../intake/paper-desk';
  import type { IntakeLink } from './link.svelte';
  import Reasoned from './Reasoned.svelte';
  import { placeOf } from './words';

  let { link, paper, label }: { link: IntakeLink; paper: PaperFacts; label: string } = $props();

  function strike(reason: string): Promise<boolean> {
    const [{ id }, success] = [paper, `The scan at ${placeOf(paper)} is struck out.`];
    link.clearAnswer();
    return link.act('Recording', (jobs) => jobs.strikePaper(id, reason), success);
  }
</script>

<Reasoned {label} confirm="Strike it out" onreason={strike}>
  <p>Do this only if no paper belongs at {placeOf(paper)}. The papers after it move up one position.</p>
</Reasoned>
