// Even under --kiosk, Chromium's shortcuts open windows, close the app and print the screen. An installed app sees
// those keys first, which a tab does not.
const EDITING = /^([acvxz]|Arrow\w+|Backspace|Delete|Home|End)$/i;

function isShortcut(event: KeyboardEvent): boolean {
  if (/^(F\d+|Browser\w+)$/.test(event.key)) return true;
  // Some keyboards type accented letters with it, and report it as Control and Alt.
  if (event.getModifierState('AltGraph')) return false;
  if (event.altKey) return true;
  return (event.ctrlKey || event.metaKey) && (event.shiftKey || !EDITING.test(event.key));
}

/** For `onMount`. */
export function blockShortcuts(): () => void {
  const controller = new AbortController();
  const options = { capture: true, signal: controller.signal };
  addEventListener('keydown', (event) => void (isShortcut(event) && event.preventDefault()), options);
  addEventListener('contextmenu', (event) => event.preventDefault(), options);
  return () => controller.abort();
}
