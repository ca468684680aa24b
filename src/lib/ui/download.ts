export function download(blob: Blob, name: string): void {
  const link = Object.assign(document.createElement('a'), { href: URL.createObjectURL(blob), download: name });
  link.click();
  // Some browsers open the address only after the user has chosen where to save.
  setTimeout(() => URL.revokeObjectURL(link.href), 600_000);
}
