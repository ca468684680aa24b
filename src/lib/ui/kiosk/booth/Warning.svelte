<!-- @component A warning, with its sign. -->
<script lang="ts">
  import Icon from '../../Icon.svelte';

  let { text }: { text: string } = $props();
</script>

<p class="warning"><Icon name="warning" /><span>{text}</span></p>
