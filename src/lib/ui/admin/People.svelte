<!-- @component Who has acted, and who is being waited for. -->
<script lang="ts">
  import Badge from '../Badge.svelte';
  import type { Tone } from '../tone';

  let { role, people }: { role: string; people: { name: string; tone: Tone; text: string }[] } = $props();
</script>

<table>
  <thead><tr><th scope="col">{role}</th><th scope="col">Status</th></tr></thead>
  <tbody>
    {#each people as { name, tone, text }, i (i)}
      <tr><th scope="row" class="breakable">{name}</th><td><Badge {tone} {text} /></td></tr>
    {/each}
  </tbody>
</table>
