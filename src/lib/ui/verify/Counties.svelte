<!-- @component A directory's counties, those that failed first. -->
<script lang="ts">
  import { counted } from '../../base/words';
  import type { DirectoryFindings } from '../../verify/report';
  import { turnTo } from '../attention';
  import Badge from '../Badge.svelte';
  import Button from '../Button.svelte';
  import Field from '../Field.svelte';
  import { count } from '../format';
  import Notice from '../Notice.svelte';
  import Pager from '../Pager.svelte';
  import Section from '../Section.svelte';
  import { isUnread, standingOf } from './facts';
  import type { VerifyRequest } from './request';

  interface Props {
    directory: DirectoryFindings;
    /** Merged reports have neither: they have no record behind them. */
    onopen?: (county: NonNullable<VerifyRequest['county']>) => void;
    onfetch?: () => void;
  }
  let { directory, onopen, onfetch }: Props = $props();

  const ROWS = 25;
  let search = $state('');
  let page = $state(0);
  let list: HTMLElement | undefined = $state();

  const plain = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase().trim();
  const { counties } = $derived(directory);
  const found = $derived(
    counties.filter(({ name }) => plain(name).includes(plain(search))).sort((a, b) => Number(a.ok) - Number(b.ok)),
  );
  const unread = $derived(counties.filter(isUnread).length);
  const failed = $derived(counties.filter(({ ok }) => !ok).length);

  function turn(to: number): void {
    page = to;
    void turnTo(() => list);
  }
</script>

<Section
  title="The counties"
  intro="{counted(counties.length, 'county', 'counties')}, of which {failed > 0 ? count(failed) : 'none'} failed."
>
  {#if unread > 0 && onfetch}
    <Notice
      tone="warn"
      title="{counted(unread, 'county keeps its board', 'counties keep their boards')} at another address"
    >
      <p>This page asks no other site for anything until you say so.</p>
      <div class="row"><Button onclick={onfetch}>Fetch and verify those too</Button></div>
    </Notice>
  {/if}
  <div class="search" role="search" aria-label="Counties">
    <Field label="Find a county">
      {#snippet children(control)}
        <input {...control} type="text" autocomplete="off" bind:value={search} oninput={() => (page = 0)} />
      {/snippet}
    </Field>
  </div>
  <p class={{ 'visually-hidden': found.length > 0 }} role="status">
    {search ? `${counted(found.length, 'county has', 'counties have')} that in the name.` : ''}
  </p>
  {#if found.length > 0}
    <div class="card" tabindex="-1" bind:this={list}>
      <table class="folding">
        <thead>
          <tr>
            <th scope="col">County</th>
            <th scope="col">Finding</th>
            <th scope="col" class="number">Remote ballots</th>
            {#if onopen}<th scope="col"><span class="visually-hidden">Its record</span></th>{/if}
          </tr>
        </thead>
        <tbody>
          {#each found.slice(page * ROWS, (page + 1) * ROWS) as county (county.place)}
            {const { name, fingerprint, others } = $derived(county)}
            {const notes = $derived(others.filter(({ status, eyes }) => status !== 'fail' && !eyes))}
            <tr>
              <th scope="row"><strong>{name}</strong></th>
              <td>
                <div class="stack tight small">
                  <p><Badge {...standingOf(county)} /> {county.stage}</p>
                  {#each others.filter(({ status }) => status === 'fail') as { title, detail, blame, remedy }, i (i)}
                    <p>
                      <strong>The check “{title}” failed.</strong>
                      {detail}
                      {blame ? `At fault: ${blame}.` : ''}
                      {remedy ?? ''}
                    </p>
                  {/each}
                  {#if notes.length > 0}
                    <details>
                      <summary>{counted(notes.length, 'check')} not made, or left to judge</summary>
                      <ul class="stack tight">
                        {#each notes as { title, detail }, i (i)}<li><strong>{title}.</strong> {detail}</li>{/each}
                      </ul>
                    </details>
                  {/if}
                </div>
              </td>
              <td class="number" data-label="Remote ballots">
                {fingerprint && county.ok && !isUnread(county) ? count(county.ballots) : ''}
              </td>
              {#if onopen}
                <td class="number">
                  {#if fingerprint}
                    <Button aria-label="Open {name}" onclick={() => onopen({ name, fingerprint })}>Open</Button>
                  {/if}
                </td>
              {/if}
            </tr>
          {/each}
        </tbody>
      </table>
    </div>
    <Pager {page} pages={Math.ceil(found.length / ROWS)} onpage={turn} />
  {/if}
</Section>

<style>
  .search {
    max-width: 24rem;
  }
  summary {
    padding-block: 0.125rem;
    font-weight: 400;
  }
  td,
  tbody th {
    overflow-wrap: anywhere;
  }
  tbody th {
    min-width: 10rem;
  }
  tbody tr {
    gap: 0.375rem;
  }
</style>
