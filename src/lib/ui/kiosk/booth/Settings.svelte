<script lang="ts">
  import { CAPITALS_MM, CONTRASTS, RATES, useComfort, VOLUMES } from '../comfort.svelte';
  import { voiceFor } from '../speech';
  import Key from './Key.svelte';
  import Languages from './Languages.svelte';
  import Screen from './Screen.svelte';

  let { languages, ondone }: { languages: string[]; ondone: () => void } = $props();

  const comfort = useComfort();
  const { t } = comfort;
  const { now } = $derived(comfort);

  function nudge(which: 'rate' | 'volume', way: number): void {
    const all = which === 'rate' ? RATES : VOLUMES;
    now[which] = all[all.indexOf(now[which]) + way] ?? now[which];
    comfort.say([comfort.words(t(`settings.${which}`, { percent: now[which] }))]);
  }
</script>

<Screen title={t('settings.title')} warning={now.speech && !voiceFor(now.language) ? t('settings.noVoice') : undefined}>
  <h2>{t('settings.size')}</h2>
  <div class="keys" role="group" aria-label={t('settings.size')}>
    {#each CAPITALS_MM.keys() as size (size)}
      <Key label={t('settings.sizes', { size })} pressed={now.size === size} onclick={() => (now.size = size)} />
    {/each}
  </div>
  <h2>{t('settings.contrast')}</h2>
  <div class="keys" role="group" aria-label={t('settings.contrast')}>
    {#each CONTRASTS as contrast (contrast)}
      <Key
        label={t('settings.contrasts', { contrast })}
        pressed={now.contrast === contrast}
        onclick={() => (now.contrast = contrast)}
      />
    {/each}
  </div>
  <h2>{t('settings.sound')}</h2>
  <div class="keys">
    <Key label={t('settings.speech')} pressed={now.speech} onclick={() => comfort.setSpeech(!now.speech)} />
    {#if now.speech}<Key
        label={t('settings.blank')}
        pressed={now.blank}
        onclick={() => (now.blank = !now.blank)}
      />{/if}
  </div>
  {#if now.speech}
    <p>{t('settings.headphones')}</p>
    <div class="keys level">
      <Key label={t('settings.slower')} onclick={() => nudge('rate', -1)} />
      <Key label={t('settings.faster')} onclick={() => nudge('rate', 1)} />
      <p role="status">{t('settings.rate', { percent: now.rate })}</p>
    </div>
    <div class="keys level">
      <Key label={t('settings.quieter')} onclick={() => nudge('volume', -1)} />
      <Key label={t('settings.louder')} onclick={() => nudge('volume', 1)} />
      <p role="status">{t('settings.volume', { percent: now.volume })}</p>
    </div>
  {/if}
  <h2>{t('welcome.languages')}</h2>
  <Languages {languages} />
  <h2>{t('settings.input')}</h2>
  <div class="keys level">
    <Key label={t('settings.switches')} pressed={now.switches} onclick={() => (now.switches = !now.switches)} />
    <p>{t('settings.switchesOn')}</p>
  </div>
  {#snippet actions()}
    <Key kind="main" label={t('done')} onclick={ondone} />
    <Key label={t('settings.reset')} onclick={() => comfort.reset()} />
  {/snippet}
</Screen>

<style>
  .level {
    align-items: center;
  }
</style>
