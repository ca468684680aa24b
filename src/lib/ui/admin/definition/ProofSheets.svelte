<!-- @component Ballot styles with every option, for proofreading. On paper each starts a new page. -->
<script lang="ts">
  import type { Definition, Style } from '../../../election/definition';
  import RehearsalMark from '../../papers/RehearsalMark.svelte';

  let { definition, styles, rehearsal }: { definition: Definition; styles: Style[]; rehearsal: boolean } = $props();
</script>

{#each styles as style (style.id)}
  <div class="proof">
    {#if rehearsal}<RehearsalMark warning="Not a real election" />{/if}
    <div class="head">
      <p class="title">{definition.title}</p>
      <p>{[definition.jurisdiction, definition.date].filter(Boolean).join(' · ')}</p>
      <p><strong>Proof of ballot style {style.id}. Not a ballot.</strong></p>
      <p>Return address: {definition.returnAddress.join(', ') || 'none given'}</p>
    </div>
    <div class="contests">
      {#each style.contests.map((i) => definition.contests[i]) as { id, name, party, voteFor, options } (id)}
        <div class="contest">
          <p><strong>{name}{party ? ` (${party})` : ''}</strong></p>
          <p>{voteFor > 1 ? `Vote for up to ${voteFor}` : 'Vote for 1'}</p>
          <ul>
            {#each options as option (option.id)}
              <li>{option.name}{option.writeIn ? ': ______________' : ''}</li>
            {:else}
              <li><em>No candidates</em></li>
            {/each}
          </ul>
        </div>
      {/each}
    </div>
    <p class="sign">Style {style.id} checked by ______________________________ on ______________</p>
  </div>
{/each}

<style>
  .proof {
    color: #000;
    line-height: 1.35;
    overflow-wrap: anywhere;
  }
  .head {
    margin-bottom: 0.75em;
    padding-block: 0.5em;
    border-bottom: 2px solid;
  }
  .title {
    font-size: 1.4em;
    font-weight: 700;
  }
  .contests {
    columns: 17em;
    column-gap: 2em;
  }
  .contest {
    padding-bottom: 0.9em;
    break-inside: avoid;
  }
  ul {
    padding-left: 1.25em;
  }
  .sign {
    display: none;
  }
  @page proof {
    margin: 13mm;
  }
  @media print {
    .proof {
      page: proof;
      font-size: 10pt;
    }
    .proof ~ .proof {
      break-before: page;
    }
    .sign {
      display: block;
      padding-top: 1.5em;
      break-before: avoid;
    }
  }
</style>
