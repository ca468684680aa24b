<script lang="ts">
  import type { AuditSummary } from '../../protocol/audit-summary';
  import Notice from '../Notice.svelte';
  import { auditWords } from './audit-words';

  let { audit }: { audit: AuditSummary } = $props();

  const { tone, title, meaning } = $derived(auditWords(audit));
</script>

<Notice {tone} {title}>
  {#each meaning as line, i (i)}<p>{line}</p>{/each}
</Notice>
