<!-- @component Some of the ballot's own words, marked with their language. -->
<script lang="ts">
  import type { Words } from '../../../election/wording';

  let { words }: { words: Words } = $props();
</script>

<bdi lang={words.language}>{words.text}</bdi>
