<script lang="ts">
  import { inGroups } from '../../election/serial';

  let { dice }: { dice: string } = $props();
</script>

<p class="roll card"><code>{inGroups(dice, 5).replaceAll('-', ' ')}</code></p>

<style>
  .roll {
    font-size: clamp(1.25rem, 4vw, 2.25rem);
    font-weight: 700;
  }
</style>
