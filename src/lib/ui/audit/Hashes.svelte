<script lang="ts">
  let { files }: { files: { name: string; sha256: string }[] } = $props();
</script>

<dl class="stack tight small">
  {#each files as { name, sha256 } (name)}
    <div>
      <dt>{name}</dt>
      <dd class="muted"><code>{sha256}</code></dd>
    </div>
  {/each}
</dl>

<style>
  div {
    overflow-wrap: anywhere;
    break-inside: avoid;
  }
</style>
