<!-- @component The whole report, for paper and for a file that stands alone. It uses no other component's styles. -->
<script lang="ts">
  import { listed } from '../../base/words';
  import { handCountLine } from '../../verify/hand-count-words';
  import { count, percent, plural } from '../format';
  import { CONTEST_OUTCOMES, riskText } from '../results/audit-words';
  import { entriesOf, factsOf, MERGED, standingOf, subjectOf, tallyIntro } from './facts';
  import { groupsOf, scoreOf, statusOf } from './groups';
  import { flagsOf } from './hand-counts';
  import type { Printable } from './report-file';
  import './report.css';
  import { verdictOf } from './verdict';

  let { printable }: { printable: Printable } = $props();

  const { findings, name, isMerged, madeAt, version } = $derived(printable);
  const { report, record } = $derived(findings);
  const { election, tally, totals, audit, directory } = $derived(report);
  const verdict = $derived(verdictOf(report));
  const flags = $derived(flagsOf(report));
  const isWhole = $derived(typeof record?.board === 'object' && record.board.accepted === record.board.size);
  const made = $derived(new Date(madeAt).toLocaleString('en-US', { dateStyle: 'long', timeStyle: 'long' }));
</script>

<article class="printed-report">
  <h1>Verification report</h1>
  <p>Made on {made}, by this device’s clock, with merge-vote <code>{version}</code>.</p>
  {#if election?.rehearsal}<p class="boxed"><strong>REHEARSAL.</strong> This is not a real election.</p>{/if}
  {#if election && !election.pinned}
    <div class="boxed loud">
      <h2>NO FINGERPRINT WAS GIVEN</h2>
      <p>Nothing shows that this is the real election. Anyone can make a record that passes every other check.</p>
    </div>
  {/if}
  <div class={['boxed', { loud: !report.ok }]}>
    <p>{subjectOf(report)}</p>
    <h2>{verdict.title}</h2>
    <p>{verdict.meaning}</p>
    {#if isMerged}<p>{MERGED}</p>{/if}
  </div>
  <table class="lined">
    <tbody>
      {#each factsOf(findings, name) as fact (fact.name)}
        <tr>
          <th scope="row">{fact.name}</th><td>
            {#if fact.isCode}<code>{fact.value}</code>{:else}{fact.value}{/if}
          </td>
        </tr>
      {/each}
    </tbody>
  </table>
  {#if report.limits?.length}
    <h2>What this kind of record cannot prove</h2>
    <ul>
      {#each report.limits as limit (limit)}<li>{limit}</li>{/each}
    </ul>
  {/if}
  <h2>What to do next</h2>
  <ol>
    {#each verdict.next as advice (advice)}<li>{advice}</li>{/each}
  </ol>

  <p>This report is no proof in itself. Anyone who doubts it can verify the same record.</p>
  <p class="signature">The observer’s name and signature</p>

  <h2>The checks</h2>
  <p>{scoreOf(report.checks)}</p>
  {#each groupsOf(report.checks) as group (group.title)}
    <h3>{group.title}</h3>
    <table class="lined">
      <tbody>
        {#each group.checks as check, i (i)}
          {const { title, status, detail, blame, remedy, paper, entries, eyes } = $derived(check)}
          <tr>
            <th scope="row">
              {#if status === 'fail'}<strong>FAILED</strong>{:else}{statusOf(check).text}{/if}
            </th>
            <td>
              <p><strong>{title}</strong>{paper?.length ? ` (${listed(paper)})` : ''}</p>
              <p>{eyes ?? detail}</p>
              {#if entries?.length}<p>
                  <em>On the board:</em>
                  {entries.length > 1 ? 'entries' : 'entry'}
                  {listed(entries, 40)}.
                </p>{/if}
              {#if blame}<p><em>At fault:</em> {blame}.</p>{/if}
              {#if remedy}<p><em>What must happen:</em> {remedy}</p>{/if}
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
  {/each}

  {#if directory?.counties.length}
    <h2>The counties</h2>
    <table class="lined">
      <tbody>
        {#each directory.counties as county (county.place)}
          <tr>
            <td>
              {#if county.ok}{standingOf(county).text}{:else}<strong>FAILED</strong>{/if}
            </td>
            <td>
              <p><strong>{county.name}.</strong> {county.stage}</p>
              {#each county.others.filter(({ status }) => status === 'fail') as { detail, blame }, i (i)}
                <p>{detail} <em>At fault:</em> {blame}.</p>
              {/each}
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
  {/if}

  {#if tally || totals}
    <h2>The tally</h2>
    <p>
      {tallyIntro(report)}
      {#if !report.ok}<strong>These figures come from a record that failed.</strong>{/if}
    </p>
    <div class="contests">
      {#each Object.entries(totals ?? tally ?? {}) as [contest, votes] (contest)}
        <div>
          <table>
            <caption>{contest}{flags.has(contest) ? ` (${flags.get(contest)})` : ''}</caption>
            <thead>
              <tr>
                <th scope="col">Choice</th>
                {#if tally && totals}<th scope="col" class="figure">Remote</th>{/if}
                <th scope="col" class="figure">{totals ? 'Total' : 'Votes'}</th>
              </tr>
            </thead>
            <tbody>
              {#each Object.entries(votes) as [option, total] (option)}
                <tr>
                  <th scope="row">{option}</th>
                  {#if tally && totals}<td class="figure">{count(tally[contest]?.[option] ?? 0)}</td>{/if}
                  <td class="figure">{count(total)}</td>
                </tr>
              {/each}
            </tbody>
          </table>
        </div>
      {/each}
    </div>
  {/if}
  {#if report.ok && report.handCounts?.length}
    <h2>Counted by hand</h2>
    {#each report.handCounts as handCount (handCount.name)}<p>{handCountLine(handCount)}</p>{/each}
  {/if}
  {#if report.ok && audit?.contests.length}
    <h2>The audit</h2>
    <p>These figures are not on the board. Ask the audit board before you publish them.</p>
    <p>
      Done again from the observer’s packet: {plural(audit.rounds, 'round')}, at a risk limit of {percent(
        audit.riskLimit,
      )}.
    </p>
    <table>
      <thead>
        <tr>
          <th scope="col">Contest</th><th scope="col">Outcome</th><th scope="col" class="figure">Draws</th><th
            scope="col"
            class="figure"
          >
            Risk
          </th>
        </tr>
      </thead>
      <tbody>
        {#each audit.contests as contest (contest.name)}
          <tr>
            <th scope="row">{contest.name}</th>
            <td>{contest.statewide ? 'Left to the state' : CONTEST_OUTCOMES[contest.outcome].text}</td>
            <td class="figure">{count(contest.history.length)}</td>
            <td class="figure">{contest.statewide ? '' : riskText(contest.risk)}</td>
          </tr>
        {/each}
      </tbody>
    </table>
  {/if}

  {#if record?.timeline.length}
    <h2>The timeline</h2>
    {#each record.timeline.filter(({ happenings }) => isWhole || happenings.length > 0) as { period, title, happenings, toCome } (period)}
      <h3>{title}</h3>
      <table class="lined">
        <tbody>
          {#each happenings as happening (happening.kind)}
            <tr>
              <th scope="row">{entriesOf(happening)}</th><td>{happening.text}</td>
            </tr>
          {/each}
          {#each isWhole ? toCome : [] as { what, who, isDue } (what)}
            <tr>
              <th scope="row">{isDue ? 'Next' : 'Later'}</th><td>
                {isDue ? `${what}. Waiting for ${who}.` : `${what} (${who}).`}
              </td>
            </tr>
          {/each}
        </tbody>
      </table>
    {/each}
  {/if}
</article>
