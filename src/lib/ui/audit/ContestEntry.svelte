<!-- @component What one paper shows in one contest. A key for each choice makes it quick without a mouse. -->
<script lang="ts">
  import { toggled, type Answer } from '../../audit-room/entries';
  import type { Contest } from '../../election/definition';
  import { distinctNames } from '../../election/totals';
  import { NO_MARKS } from './words';

  interface Props {
    name: string;
    contest: Contest;
    answer: Answer | undefined;
    error: string;
    onanswer: (answer: Answer | undefined) => void;
  }
  let { name, contest, answer, error, onanswer }: Props = $props();
  const id = $props.id();

  const marked = $derived(Array.isArray(answer) ? answer : []);
  const choices = $derived([
    ...distinctNames(contest.options).map((text, option) => ({
      ...{ text, key: option < 9 ? String(option + 1) : '', isOption: true },
      isOn: marked.includes(option),
      press: () => onanswer(toggled(answer, option)),
    })),
    ...NO_MARKS.map(({ text, key, value }) => {
      const isOn = String(value) === String(answer);
      return { text, key, isOption: false, isOn, press: () => onanswer(isOn ? undefined : value) };
    }),
  ]);

  function onkeydown(event: KeyboardEvent): void {
    const choice = choices.find(({ key }) => key === event.key.toUpperCase());
    if (!choice || event.ctrlKey || event.metaKey || event.altKey || event.repeat) return;
    event.preventDefault();
    choice.press();
  }
</script>

<fieldset class="contest stack tight" aria-describedby={id}>
  <legend><strong>{name}</strong> <span class="muted">· vote for {contest.voteFor}</span></legend>
  <div {id}>
    {#if error}<p class="error">{error}</p>{/if}
    {#if marked.length > contest.voteFor}
      <p class="error overvote">An overvote. Go on only if the paper has all {marked.length} marks.</p>
    {/if}
  </div>
  {#each [true, false] as options (options)}
    <div class={['choices', { options }]}>
      {#each choices.filter(({ isOption }) => isOption === options) as { text, key, isOn, press }, i (i)}
        <label>
          <input type="checkbox" checked={isOn} aria-keyshortcuts={key || undefined} onchange={press} {onkeydown} />
          <span>{text}</span>
          {#if key}<kbd aria-hidden="true">{key}</kbd>{/if}
        </label>
      {/each}
    </div>
  {/each}
</fieldset>

<style>
  .contest {
    padding-left: 0.75rem;
    border-left: 4px solid transparent;
    margin-left: -1rem;
    scroll-margin-bottom: 3rem;
    overflow-wrap: anywhere;
  }
  .contest:focus-within {
    border-color: var(--action);
  }
  .choices {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(min(12rem, 100%), 1fr));
    gap: 0.375rem;
    font-size: var(--fine);
  }
  .options {
    grid-template-columns: minmax(0, 1fr);
    font-size: 1.0625rem;
  }
  label {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr) auto;
    align-items: center;
    gap: 0.625rem;
    min-height: var(--target);
    padding: 0.25rem 0.625rem;
    border: 1px dashed var(--edge);
    border-radius: var(--radius);
    line-height: 1.25;
    cursor: pointer;
  }
  .options label {
    border-style: solid;
  }
  label:has(:checked) {
    border-color: var(--action);
    background: var(--action-wash);
    box-shadow: inset 0 0 0 1px var(--action);
  }
  kbd {
    padding-inline: 0.375rem;
    border-radius: 0.25rem;
    background: var(--wash);
    color: var(--muted);
    font: 0.875rem/1.5 var(--mono);
  }
  .overvote {
    color: var(--warn);
  }
</style>
