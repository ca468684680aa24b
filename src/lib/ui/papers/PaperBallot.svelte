<!-- @component The paper ballot. With no size it suits Letter and A4 alike. A screen shows its first page. -->
<script lang="ts">
  import type { BallotPrintout, SheetSize } from '../../election/printouts';
  import { ballotText } from './ballot-text';
  import BallotPage from './BallotPage.svelte';
  import { heightOf, measure } from './measure';
  import { paginate, type Ruler } from './paginate';

  let { ballot, size }: { ballot: BallotPrintout; size?: SheetSize } = $props();

  /** The padding of a page's room, in pixels. */
  const PADDING = 16;

  const ruler: Ruler = (paragraphs) =>
    measure(BallotPage, { ballot, paragraphs, page: 998, pages: 999 }, (part) => ({
      room: heightOf(part('.room')) - PADDING,
      heights: [...part('.column').children].map(heightOf),
    }));
  const pages = $derived(paginate(ballotText(ballot), ruler));
</script>

{#each pages as paragraphs, i (i)}
  <div class="page on-{size ?? 'any-sheet'}">
    <BallotPage {ballot} {paragraphs} page={i + 1} pages={pages.length} />
  </div>
{/each}

<style>
  .page ~ .page {
    break-before: page;
  }
  @media screen {
    .page ~ .page {
      display: none;
    }
  }
</style>
