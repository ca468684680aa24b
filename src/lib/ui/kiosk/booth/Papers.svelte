<!-- @component From the printer to the mail. Neither answer about a printout is offered as the likely one. -->
<script lang="ts">
  import { useComfort } from '../comfort.svelte';
  import { BY_BOX, BY_MAIL, type Chore, type Step } from '../steps';
  import type { Visit } from '../visit.svelte';
  import Key from './Key.svelte';
  import Message from './Message.svelte';

  let { visit, step, labels }: { visit: Visit; step: Step; labels: boolean } = $props();

  const { t } = useComfort();
  const chores: readonly Chore[] = $derived(visit.offer?.definition.ballotBox ? BY_BOX : BY_MAIL);
  // A poll worker who counts by hand cannot look at the folded paper.
  const counting = $derived.by(() => {
    if (!visit.offer) return undefined;
    const { definition, style } = visit.offer;
    return t('counting', { name: definition.jurisdiction || definition.title, style: definition.styles[style].id });
  });
</script>

{#if step.is === 'check' && step.printout === 'paper'}
  <Message
    place={t('step', { step: 3 })}
    title={t('paper.title')}
    picture="check-paper"
    texts={[t('paper.text')]}
    next={t('paper.left')}
  >
    {#snippet actions()}
      <Key icon="check" label={t('paper.yes')} onclick={() => visit.approvePaper()} />
      <Key icon="cross" label={t('paper.no')} onclick={() => visit.askToSpoil()} />
      <Key icon="print" label={t('paper.missing')} onclick={() => visit.go({ is: 'reprint', printout: 'paper' })} />
    {/snippet}
  </Message>
{:else if step.is === 'check'}
  <Message
    place={t('step', { step: 4 })}
    title={t('sticker.title')}
    picture="printing"
    texts={[t('sticker.text')]}
    next={t('paper.left')}
  >
    {#snippet actions()}
      <Key icon="check" label={t('sticker.yes')} onclick={() => visit.finish()} />
      <Key icon="cross" label={t('sticker.no')} onclick={() => visit.go({ is: 'reprint', printout: 'sticker' })} />
    {/snippet}
  </Message>
{:else if step.is === 'reprint'}
  {const { printout } = $derived(step)}
  <Message title={t('reprint.title')} picture="printing" texts={[t('reprint.text')]} next={t('paper.left')}>
    {#snippet actions()}
      {#if visit.mayReprint}
        <Key
          icon="print"
          label={t('reprint.again')}
          onclick={() => (printout === 'paper' ? visit.printPaper() : visit.printSticker())}
        />
      {/if}
      <Key label={t('reprint.help')} onclick={() => visit.askToSpoil()} />
      <Key kind="back" label={t('back')} onclick={() => visit.go({ is: 'check', printout })} />
    {/snippet}
  </Message>
{:else if step.is === 'chore'}
  {const { chore } = $derived(step)}
  {const [before, after] = $derived([-1, 1].map((way): Chore | undefined => chores[chores.indexOf(chore) + way]))}
  <Message
    place={t('step', { step: 4 })}
    title={t(`${chore}.title`)}
    picture={chore}
    texts={[
      (chore === 'mail' || chore === 'ballot-box') && t(`${chore}.left`),
      t(`${chore}.text`, { cut: !labels }),
      !after && counting,
    ]}
    next={t(after ? 'paper.left' : 'takeCard')}
  >
    {#snippet actions()}
      {#if after}<Key kind="main" label={t('next')} onclick={() => visit.go({ is: 'chore', chore: after })} />{/if}
      {#if before}<Key kind="back" label={t('back')} onclick={() => visit.go({ is: 'chore', chore: before })} />{/if}
    {/snippet}
  </Message>
{/if}
