<script lang="ts">
  import encodeQR from 'qr';

  let { text, label, ecc = 'medium' }: { text: string; label: string; ecc?: 'medium' | 'high' } = $props();

  // Four modules are the quiet zone that the standard asks for.
  const rows = $derived(encodeQR(text, 'raw', { ecc, border: 4 }));
  const path = $derived(rows.flatMap((row, y) => row.map((dark, x) => (dark ? `M${x} ${y}h1v1h-1z` : ''))).join(''));
</script>

<svg viewBox="0 0 {rows.length} {rows.length}" role="img" aria-label={label} shape-rendering="crispEdges">
  <rect width="100%" height="100%" fill="#fff" />
  <path d={path} fill="#000" />
</svg>

<style>
  svg {
    display: block;
    width: 100%;
  }
</style>
