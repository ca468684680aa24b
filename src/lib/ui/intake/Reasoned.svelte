<!-- @component A button for what needs a reason on the record. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import TextField from '../TextField.svelte';
  import Unfold from './Unfold.svelte';

  interface Props {
    label: string;
    confirm: string;
    hint?: string;
    onreason: (reason: string) => unknown;
    children?: Snippet;
  }
  let { label, confirm, hint = 'It goes in the intake report. Name no voter.', onreason, children }: Props = $props();
  let [reason, error] = $state(['', '']);

  function give(): unknown {
    error = reason.trim() ? '' : 'Give a reason.';
    return error ? false : onreason(reason);
  }
</script>

<Unfold {label} {confirm} onconfirm={give}>
  {@render children?.()}
  <TextField label="Reason" {hint} {error} bind:value={reason} />
</Unfold>
