<script lang="ts">
  let { warning }: { warning: string } = $props();
</script>

<p>REHEARSAL · {warning}</p>

<style>
  p {
    max-width: none;
    padding: 0.3em 0.5em;
    border: 0.15em dashed;
    font-weight: 700;
    text-align: center;
  }
</style>
