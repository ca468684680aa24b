<!-- @component The screen between voters. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { useComfort } from '../comfort.svelte';
  import { voiceFor } from '../speech';
  import Key from './Key.svelte';
  import Languages from './Languages.svelte';
  import Screen from './Screen.svelte';

  interface Props {
    is: 'welcome' | 'mute' | 'no-reader' | 'shut';
    languages: string[];
    onstaff: () => void;
    children?: Snippet;
  }
  let { is, languages, onstaff, children }: Props = $props();

  const comfort = useComfort();
  const { t } = comfort;
  const { speech, language } = $derived(comfort.now);
  const isOut = $derived(is === 'no-reader' || is === 'shut');
</script>

<Screen
  title={t(`${is}.title`)}
  picture={isOut ? 'poll-worker' : 'insert-card'}
  warning={speech && !voiceFor(language) ? t('settings.noVoice') : undefined}
>
  {#snippet lead()}
    <p>{is === 'welcome' || is === 'mute' ? t(`${is}.text`) : `${t('shut.text')} ${t('fwab')}`}</p>
    {#if speech}<p>{t('help.keys')}</p>{/if}
  {/snippet}
  <!-- The first stop, so that Tab and then Enter always turn the speech on. -->
  <div class="keys">
    <Key icon="sound" label={t('welcome.listen')} pressed={speech} onclick={() => comfort.setSpeech(!speech)} />
  </div>
  <Languages {languages} />
  {@render children?.()}
  {#snippet actions()}<Key icon="lock" label={t('staff')} onclick={onstaff} />{/snippet}
</Screen>
