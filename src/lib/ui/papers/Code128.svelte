<!-- @component A Code 128 barcode. GS1-128 puts the function character FNC1 before each of its fields. -->
<script lang="ts">
  import JsBarcode from 'jsbarcode';

  let { fields, gs1, label }: { fields: string[]; gs1: boolean; label: string } = $props();

  const FNC1 = '\xcf';
  const QUIET = 10;
  /** Fewer modules than this are centred, so that the bars of a short number are no wider than half a millimetre. */
  const LEAST_MODULES = 190;

  const modules = $derived.by(() => {
    const result: { encodings?: { data: string }[] } = {};
    JsBarcode(result, fields.map((field) => (gs1 ? FNC1 : '') + field).join(''), { format: 'CODE128' });
    return result.encodings?.[0].data ?? '';
  });
  const width = $derived(Math.max(modules.length + 2 * QUIET, LEAST_MODULES));
  const path = $derived(
    [...modules.matchAll(/1+/g)].map(({ index, 0: { length } }) => `M${index} 0h${length}v1h-${length}z`).join(''),
  );
</script>

<svg viewBox="{(modules.length - width) / 2} 0 {width} 1" preserveAspectRatio="none" role="img" aria-label={label}>
  <path d={path} fill="#000" />
</svg>

<style>
  svg {
    display: block;
    width: 100%;
    height: 100%;
  }
</style>
