<!-- @component A ballot's text, with its paragraphs, in its language and direction. -->
<script lang="ts">
  import { isRightToLeft, type Words } from '../../../election/wording';

  let { text, language }: Words = $props();
</script>

<span lang={language} dir={isRightToLeft(language) ? 'rtl' : 'ltr'}>{text}</span>

<style>
  span {
    display: block;
    overflow-wrap: anywhere;
    white-space: pre-line;
  }
</style>
