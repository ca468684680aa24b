/** Empties the input, as choosing the same file again would otherwise raise no event. */
export function chosenFiles(input: HTMLInputElement): File[] {
  const files = [...(input.files ?? [])];
  input.value = '';
  return files;
}
