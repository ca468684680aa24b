<!-- @component For a card that is on no roll: a request to the county, which that card signs. -->
<script lang="ts">
  import type { Jurisdiction } from '../../../centre/admission';
  import { CLAIM_BYTES } from '../../../roll/registration';
  import { bestMatches } from '../../centre/finding';
  import { useComfort } from '../comfort.svelte';
  import { CLAIM_FIELDS, type Step } from '../steps';
  import type { Visit } from '../visit.svelte';
  import Key from './Key.svelte';
  import Message from './Message.svelte';
  import Screen from './Screen.svelte';
  import Typing from './Typing.svelte';

  let { visit, step }: { visit: Visit; step: Step } = $props();

  /** More than this are too many to hear, or to pass with a switch. */
  const MOST_LISTED = 10;

  const { t } = useComfort();
  const nameOf = ({ jurisdiction, title }: Jurisdiction): string => jurisdiction || title;
  const toField = (place: number): Step =>
    place < 0
      ? { is: 'register-where' }
      : place < CLAIM_FIELDS.length
        ? { is: 'register-field', field: CLAIM_FIELDS[place] }
        : { is: 'register-review' };
  const sorted = $derived(visit.jurisdictions.toSorted((a, b) => nameOf(a).localeCompare(nameOf(b))));
  const isMany = $derived(sorted.length > MOST_LISTED);
  const found = $derived(isMany && step.is === 'register-where' ? bestMatches(sorted, visit.sought, nameOf) : sorted);

  function choose(one: Jurisdiction): void {
    visit.jurisdiction = one;
    visit.go(one.bar ? { is: 'register-barred' } : toField(0));
  }
</script>

{#if step.is === 'unknown' || step.is === 'replaced'}
  {const asked = $derived(sorted.find(({ requested }) => requested))}
  <Message
    title={t(`${step.is}.title`)}
    picture="poll-worker"
    texts={[asked ? t('unknown.waiting', { name: nameOf(asked) }) : t('unknown.text'), t('fwab')]}
  >
    {#snippet actions()}<Key
        kind="main"
        label={t('unknown.ask')}
        onclick={() => visit.go({ is: isMany ? 'register-find' : 'register-where' })}
      />{/snippet}
  </Message>
{:else if step.is === 'register-find'}
  <Typing
    title={t('register.where')}
    hint={t('register.find')}
    mostBytes={200}
    required
    bind:value={visit.sought}
    ondone={() => visit.go({ is: 'register-where' })}
  />
{:else if step.is === 'register-barred' && visit.jurisdiction?.bar}
  {const bar = $derived(visit.jurisdiction.bar)}
  <Message
    title={t(`${bar}.title`)}
    picture="remove-card"
    texts={[t(`register.${bar}`, { name: nameOf(visit.jurisdiction) }), t('fwab')]}
    next={t('takeCard')}
  >
    {#snippet actions()}<Key kind="back" label={t('back')} onclick={() => visit.go(toField(-1))} />{/snippet}
  </Message>
{:else if step.is === 'register-where'}
  {#snippet again()}
    <Key kind="back" label={t('register.again')} onclick={() => visit.go({ is: 'register-find' })} />
  {/snippet}
  <Screen title={t('register.where')} actions={isMany ? again : undefined}>
    {#snippet lead()}
      {#if found.length > MOST_LISTED}
        <p>{t('register.tooMany', { count: found.length, shown: MOST_LISTED })}</p>
      {:else}
        {#if found.length === 0}<p>{t('register.noMatch', { typed: visit.sought })}</p>{/if}
        <p>{t('register.notListed')} {t('fwab')}</p>
      {/if}
    {/snippet}
    <div class="list">
      {#each found.slice(0, MOST_LISTED) as one (one.fingerprint)}
        <button class="key wide" type="button" onclick={() => choose(one)}>
          <span>
            <strong><bdi>{nameOf(one)}</bdi></strong>{#if one.jurisdiction && one.title}<br /><bdi>
                {one.title}
              </bdi>{/if}
          </span>
        </button>
      {/each}
    </div>
  </Screen>
{:else if step.is === 'register-field'}
  {const { field, fromReview } = $derived(step)}
  {const place = $derived(CLAIM_FIELDS.indexOf(field))}
  <Typing
    title={t(`register.${field}`)}
    hint={field === 'name' ? undefined : t(`register.${field}Hint`)}
    mostBytes={CLAIM_BYTES[field]}
    digits={field !== 'name'}
    required={field === 'name'}
    bind:value={visit.claim[field]}
    ondone={() => visit.go(toField(fromReview ? Infinity : place + 1))}
  >
    {#snippet others()}<Key kind="back" label={t('back')} onclick={() => visit.go(toField(place - 1))} />{/snippet}
  </Typing>
{:else if step.is === 'register-review'}
  <Screen title={t('register.review')} warning={visit.claim.details.trim() ? undefined : t('register.noDetails')}>
    {#snippet lead()}<p>{t('register.to', { name: visit.jurisdiction ? nameOf(visit.jurisdiction) : '' })}</p>{/snippet}
    <div class="list">
      {#each CLAIM_FIELDS as field (field)}
        <button
          class="key wide"
          type="button"
          onclick={() => visit.go({ is: 'register-field', field, fromReview: true })}
        >
          <span class="answer">
            {t('register.labels', { field })}<br /><strong><bdi>{visit.claim[field] || t('keys.empty')}</bdi></strong>
          </span>
          <u>{t('review.change')}</u>
        </button>
      {/each}
    </div>
    {#snippet actions()}
      <Key kind="main" label={t('register.sign')} onclick={() => visit.go({ is: 'pin', signs: 'request' })} />
      <Key kind="back" label={t('back')} onclick={() => visit.go(toField(CLAIM_FIELDS.length - 1))} />
    {/snippet}
  </Screen>
{:else if step.is === 'registered'}
  <Message
    title={t('registered.title')}
    picture="remove-card"
    texts={[t('registered.text'), t('fwab')]}
    next={t('takeCard')}
  />
{/if}

<style>
  .key.wide {
    flex-wrap: wrap;
  }
  .answer {
    flex: 1 1 10em;
    min-width: 0;
  }
</style>
