<!-- @component The voting centre's wall poster: one page, on Letter or A4. -->
<script lang="ts">
  import type { Definition } from '../../election/definition';
  import { headingOf } from '../letterhead';
  import QrCode from '../papers/QrCode.svelte';
  import RehearsalMark from '../papers/RehearsalMark.svelte';

  interface Props {
    definition: Pick<Definition, 'title' | 'jurisdiction' | 'date'>;
    isDirectory?: boolean;
    fingerprint: string;
    link: string;
    rehearsal: boolean;
  }
  let { definition, isDirectory = false, fingerprint, link, rehearsal }: Props = $props();
</script>

<div class="frame">
  <article class="poster" aria-label="Wall poster">
    {#if rehearsal}<RehearsalMark warning="no vote cast here counts" />{/if}
    <div>
      <p class="title">How to vote here</p>
      <p>{headingOf(definition)}</p>
    </div>
    <ol>
      <li><strong>Make your choices</strong> at the kiosk. Sign with your card and PIN.</li>
      <li><strong>Read your paper ballot.</strong> If it is wrong, tell a poll worker, and vote again.</li>
      <li><strong>Seal it in the envelope.</strong> Put the sticker on the outside, and sign the sticker in ink.</li>
      <li><strong>Show the envelope to a poll worker,</strong> who counts you.</li>
      <li><strong>Check the sticker.</strong> Scan the code below with your phone, and then scan the sticker.</li>
      <li><strong>Mail the envelope.</strong> You have not finished voting until you do.</li>
      <li><strong>Check again later</strong> that your ballot is on the public board, or ask someone you trust to.</li>
    </ol>
    <div class="check">
      <QrCode text={link} label="The link for checking your envelope" />
      <div>
        <p>{isDirectory ? 'The fingerprint of the list of elections' : 'This election’s fingerprint'}:</p>
        <p class="fingerprint">{fingerprint.slice(0, 19)}<br />{fingerprint.slice(20)}</p>
        <p>
          Your phone must show the same. Trust this poster or the {isDirectory ? 'office' : 'county'}’s notice for it,
          and never the kiosk.
        </p>
      </div>
    </div>
    <p class="link">{link}</p>
  </article>
</div>

<style>
  .frame {
    container-type: inline-size;
    max-width: 7.25in;
    margin-inline: auto;
    width: 100%;
  }
  .poster {
    display: grid;
    gap: 1em;
    padding: 1.25em;
    border: 2px solid;
    background: #fff;
    color: #000;
    font-size: 2.75cqw;
    line-height: 1.35;
    break-inside: avoid;
  }
  .title {
    font-size: 2.4em;
    font-weight: 700;
  }
  ol {
    display: grid;
    gap: 0.5em;
    padding-left: 1.5em;
  }
  .check {
    display: grid;
    grid-template-columns: 15em minmax(0, 1fr);
    align-items: center;
    gap: 1em;
  }
  .fingerprint {
    margin-block: 0.4em;
    font: 700 1.35em/1.3 var(--mono);
  }
  .link {
    font: 0.6em var(--mono);
    overflow-wrap: anywhere;
  }
</style>
