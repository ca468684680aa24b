import { tick } from 'svelte';

/** Brings the eye, the keyboard and the screen reader to an element, once the screen has been redrawn. */
export async function turnTo(find: () => HTMLElement | null | undefined): Promise<void> {
  await tick();
  const element = find();
  element?.focus({ preventScroll: true });
  element?.scrollIntoView({ block: element instanceof HTMLInputElement ? 'center' : 'start' });
}

export const turnToFirstError = (form: HTMLElement): Promise<void> =>
  turnTo(() => form.querySelector<HTMLElement>('[aria-invalid="true"]'));
