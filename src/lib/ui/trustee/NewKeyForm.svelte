<script lang="ts">
  import { nameProblem } from '../../exchange/enrolment';
  import { passphraseProblem } from '../../exchange/passphrase';
  import { turnToFirstError } from '../attention';
  import TextField from '../TextField.svelte';

  let { oncreate }: { oncreate: (name: string, passphrase: string) => void } = $props();

  let name = $state('');
  let passphrase = $state('');
  let again = $state('');
  let errors: { name?: string; passphrase?: string; again?: string } = $state({});

  function submit(event: SubmitEvent & { currentTarget: HTMLFormElement }): void {
    event.preventDefault();
    errors = {
      name: nameProblem(name),
      passphrase: passphraseProblem(passphrase),
      again: again === passphrase ? undefined : 'The two passphrases differ.',
    };
    if (Object.values(errors).some(Boolean)) void turnToFirstError(event.currentTarget);
    else oncreate(name, passphrase);
  }
</script>

<form class="card stack" aria-label="Make a key" onsubmit={submit}>
  <h2>First time? Make a key</h2>
  <TextField label="Your name" hint="The public record will show it." error={errors.name} bind:value={name} />
  <TextField
    label="New passphrase"
    hint="Five unrelated words make a good one. Nobody can recover it for you."
    error={errors.passphrase}
    secret
    bind:value={passphrase}
  />
  <TextField label="The same again" error={errors.again} secret bind:value={again} />
  <div class="row"><button class="button">Make my key</button></div>
</form>
