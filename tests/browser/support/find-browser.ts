import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome', 'chrome.exe'];

export const NO_BROWSER = 'No Chromium or Chrome was found. Install one, or set CHROME_PATH to it.';

const onPath = (names) =>
  (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => (folder ? names.map((name) => join(folder, name)) : []));

export const findFirefox = () =>
  process.env.FIREFOX_PATH ?? onPath(['firefox-esr', 'firefox', 'firefox.exe']).find((path) => existsSync(path));

/** Chromium without its window and toolbar takes half the CPU. It installs no apps, so those tests use `findBrowser`. */
export const findLightBrowser = () =>
  (!process.env.CHROME_PATH && onPath(['chromium-headless-shell']).find((path) => existsSync(path))) || findBrowser();

export function findBrowser() {
  const { CHROME_PATH, LOCALAPPDATA, PROGRAMFILES, 'PROGRAMFILES(X86)': PROGRAMFILES_X86 } = process.env;
  if (CHROME_PATH) {
    if (!existsSync(CHROME_PATH)) throw new Error(`CHROME_PATH names ${CHROME_PATH}, which does not exist.`);
    return CHROME_PATH;
  }
  return [
    ...onPath(NAMES),
    '/opt/google/chrome/chrome',
    '/snap/bin/chromium',
    ...['/Applications', join(homedir(), 'Applications')].flatMap((folder) =>
      ['Google Chrome', 'Chromium'].map((name) => join(folder, `${name}.app`, 'Contents/MacOS', name)),
    ),
    ...[PROGRAMFILES, PROGRAMFILES_X86, LOCALAPPDATA].flatMap((folder) =>
      folder ? ['Google/Chrome', 'Chromium'].map((name) => join(folder, name, 'Application/chrome.exe')) : [],
    ),
  ].find((path) => existsSync(path));
}
