<script lang="ts">
  import type { Entry } from '../../audit-room/entries';
  import type { Wanted } from '../../audit-room/view';
  import Button from '../Button.svelte';
  import Notice from '../Notice.svelte';
  import TextField from '../TextField.svelte';
  import type { Bench } from './bench';
  import { answerText } from './words';

  interface Props {
    board: Bench;
    paper: Wanted;
    entry: Entry;
    isFound: boolean;
    oncomment: (comment: string) => void;
    /** To the paper's i-th contest. */
    onback: (i: number) => void;
    onconfirm: () => unknown;
  }
  let { board, paper, entry, isFound, oncomment, onback, onconfirm }: Props = $props();
  const id = $props.id();

  const isWorst = $derived(
    entry.serial === '' || paper.contests.some((contest) => !Array.isArray(entry.answers[contest])),
  );
  /** A key that is held down must not confirm what nobody has read. */
  const onkeydown = (event: KeyboardEvent): unknown => event.repeat && event.preventDefault();
</script>

<div class="stack" {id}>
  {#if isFound}
    <table>
      <caption class="visually-hidden">What you entered</caption>
      <tbody>
        {#each paper.contests as contest, i (contest)}
          <tr>
            <th scope="row">{board.names[contest]}</th>
            <td><strong>{answerText(board.contests[contest], entry.answers[contest])}</strong></td>
            <td class="number">
              <button class="link" type="button" aria-label="Change {board.names[contest]}" onclick={() => onback(i)}>
                Change
              </button>
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
    {#if isWorst}<Notice tone="warn" title="What could not be read counts against the reported winners" />{/if}
  {:else}
    <Notice tone="warn" title="This paper was not found">
      <p>
        It counts against the reported winners in every contest, and no other is drawn in its place. Search once more
        first.
      </p>
    </Notice>
  {/if}
</div>
<TextField
  label="Comment (optional)"
  most={500}
  hint="It is printed in the report."
  bind:value={() => entry.comment, oncomment}
/>
<div class="row">
  <button class="confirm button primary" type="button" aria-describedby={id} {onkeydown} onclick={onconfirm}>
    {isFound ? 'Confirm this paper' : 'Confirm that it is missing'}
  </button>
  <Button onclick={() => onback(0)}>Go back</Button>
</div>

<style>
  th,
  td {
    padding-block: 0.25rem;
    overflow-wrap: anywhere;
    vertical-align: middle;
  }
</style>
