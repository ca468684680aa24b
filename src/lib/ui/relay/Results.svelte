<!-- @component What became of a relay's run, county by county. -->
<script lang="ts">
  import { counted } from '../../base/words';
  import { isComplete, needsAttention, resultText, summaryOf } from '../../relay/words';
  import Button from '../Button.svelte';
  import ElectionList from '../centre/ElectionList.svelte';
  import Line from '../centre/Line.svelte';
  import { download } from '../download';
  import { fileSize, moment } from '../format';
  import Notice from '../Notice.svelte';
  import Section from '../Section.svelte';
  import type { RelayResult } from './jobs';

  let { result }: { result: RelayResult } = $props();

  const { report, incoming, requests } = $derived(result);
  const [first, ...rest] = $derived(summaryOf(report));
  const stamp = (): string => new Date().toISOString().slice(0, 16).replace(/[T:]/g, '-');
</script>

<div class="sections breakable">
  <Section title="2. The file to take back" intro="Load it on every device of the centre.">
    <Notice tone={isComplete(report) ? 'good' : 'warn'} title={first}>
      {#each rest as line (line)}<p>{line}</p>{/each}
    </Notice>
    <div class="row">
      <Button primary large icon="download" onclick={() => download(incoming, `${stamp()}.incoming`)}>
        Save the incoming file ({fileSize(incoming.size)})
      </Button>
    </div>
  </Section>
  {#if report.boards.length > 0}
    <Section title="Each county" intro="The earliest deadline is first.">
      <ElectionList elections={report.boards} nameOf={({ name }) => name} isPressing={needsAttention}>
        {#snippet children(board)}
          {const file = $derived(requests.get(board.fingerprint))}
          <div class="card stack tight">
            <h3>{board.name}</h3>
            <p class="muted small">
              {board.url}{#if board.closes}<br />Its deadline is {moment(board.closes)}.{/if}
            </p>
            <Line finding={{ tone: needsAttention(board) ? 'warn' : 'good', text: resultText(board) }} />
            {#if file}
              <div class="row">
                <Button
                  icon="download"
                  onclick={() => download(file, `registration-requests-${board.fingerprint.slice(0, 9)}.zip`)}
                >
                  Save {counted(board.requests.byHand, 'registration request')}
                </Button>
              </div>
            {/if}
          </div>
        {/snippet}
      </ElectionList>
    </Section>
  {/if}
</div>
