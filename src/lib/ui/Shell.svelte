<!-- @component The frame around every page, in the app and in the single files. -->
<script lang="ts">
  import { onMount, type Snippet } from 'svelte';
  import Notice from './Notice.svelte';
  import { missingSupport } from './support';
  import './theme.css';

  interface Props {
    version: string;
    /** The links to the other pages. */
    links?: Snippet;
    /** More of them, under the header. */
    related?: Snippet;
    /** What the page sends to others, in a sentence. */
    uploads?: string;
    children: Snippet;
  }
  let {
    version,
    links,
    related,
    uploads = 'Nothing that you enter or open here is uploaded.',
    children,
  }: Props = $props();

  /** On a narrow screen the links fold away. */
  let isOpen = $state(false);
  let missing: string | undefined = $state();
  onMount(() => (missing = missingSupport()));
</script>

<div class="shell">
  <header>
    <a class="skip button" href="#main">Skip to the content</a>
    <div class="column">
      <span class="brand">
        <svg viewBox="8 6 32 36" aria-hidden="true">
          <path d="M14 12v2c0 8 10 7 10 15" stroke="#8fc1ff" />
          <path d="M34 12v2c0 8-10 7-10 15" stroke="#f2c46d" />
          <path d="M24 28v9" stroke="#fff" />
        </svg>
        merge-vote
      </span>
      {#if links}
        <button class="menu" type="button" aria-expanded={isOpen} onclick={() => (isOpen = !isOpen)}>Pages</button>
        <!-- svelte-ignore a11y_click_events_have_key_events, a11y_no_noninteractive_element_interactions -->
        <nav aria-label="Pages" class={{ open: isOpen }} onclick={() => (isOpen = false)}>{@render links()}</nav>
      {/if}
    </div>
  </header>
  {#if related}<div class="column">{@render related()}</div>{/if}
  <main id="main" class="column sections" tabindex="-1">
    {#if missing}
      <div role="alert"><Notice tone="bad" title="This page cannot work here"><p>{missing}</p></Notice></div>
    {/if}
    {@render children()}
  </main>
  <footer>
    <div class="column muted small">
      <p>All work is done on this device. {uploads}</p>
      <p>Open-source software, not certified for public elections. Version <code>{version}</code></p>
    </div>
  </footer>
</div>

<style>
  .shell {
    display: flex;
    flex-direction: column;
    min-height: 100vh;
  }
  .column {
    width: min(100% - 2rem, 70rem);
    margin-inline: auto;
  }
  header {
    background: var(--navy);
    color: #fff;
  }
  header .column {
    display: flex;
    flex-wrap: wrap;
    justify-content: space-between;
    column-gap: 0.5rem;
  }
  .skip {
    position: absolute;
    top: 0.375rem;
    left: 1rem;
  }
  .skip:not(:focus) {
    top: -5rem;
  }
  .brand {
    display: flex;
    align-items: center;
    gap: 0.25rem;
    min-height: 3.75rem;
    font-size: clamp(1rem, 4vw, 1.25rem);
    font-weight: 700;
  }
  svg {
    height: 1.6em;
    fill: none;
    stroke-width: 4.5;
    stroke-linecap: round;
  }
  nav {
    display: flex;
    flex-wrap: wrap;
  }
  nav :global(a) {
    display: flex;
    align-items: center;
    min-height: var(--target);
    padding-inline: 0.75rem;
    color: inherit;
    font-size: clamp(0.9375rem, 3vw, 1rem);
    outline-color: #fff;
    outline-offset: -5px;
    text-decoration: none;
  }
  nav :global(a:hover) {
    background: #ffffff1f;
  }
  nav :global(a[aria-current]) {
    border-block: 4px solid;
    border-color: transparent transparent var(--highlight);
    font-weight: 700;
  }
  .menu {
    display: none;
    align-self: center;
    min-height: var(--target);
    padding-inline: 1rem;
    border: 1px solid;
    border-radius: var(--radius);
    outline-color: #fff;
    background: none;
    cursor: pointer;
  }
  @media (max-width: 48rem) {
    .menu {
      display: block;
    }
    nav {
      width: 100%;
    }
    nav:not(.open) {
      display: none;
    }
  }
  main {
    flex: 1;
    padding-block: clamp(1.5rem, 4vw, 3rem) 4rem;
  }
  footer {
    padding-block: 1.5rem;
    border-top: 1px solid var(--line);
  }
  @media print {
    .menu,
    nav {
      display: none;
    }
  }
</style>
