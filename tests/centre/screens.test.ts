import { IntlMessageFormat } from 'intl-messageformat';
import { describe, expect, it } from 'vitest';
import { loadFile } from '../../src/lib/centre/carried';
import { statusOf } from '../../src/lib/centre/kiosk-status';
import { CATALOGUES } from '../../src/lib/ui/kiosk/messages';
import { boardCheck, clockCheck, electionsCheck } from '../../src/lib/ui/kiosk/staff/readiness';
import { storageCheck, trackingCheck } from '../../src/lib/ui/kiosk/staff/readiness';
import { newCentre, restarted } from './devices';

const finding = (tone, words) => ({ tone, text: expect.stringContaining(words) });

describe('the readiness check', () => {
  it('keeps the polls closed on a full disk, and warns of storage that may be cleared', () => {
    expect(storageCheck(true, false)).toEqual(finding('bad', 'Make room'));
    expect(storageCheck(true, true)).toEqual(finding('good', 'has promised'));
    expect(storageCheck(false, true)).toEqual(finding('warn', 'has not promised'));
    expect(storageCheck(undefined, true)).toEqual(finding('info', 'has been asked'));
  });

  it('notices a clock that was set back, even across a restart', async () => {
    const { kiosk, world } = await newCentre();
    await kiosk.setPolls('1');
    await kiosk.setPolls(null);
    const status = statusOf(await restarted(kiosk));
    expect(clockCheck(status, world.now, true).tone).toBe('good');
    expect(clockCheck(status, world.now, false).tone).toBe('bad');
    expect(clockCheck(status, world.now - 1000, false)).toEqual(finding('bad', 'earlier than when the polls'));
    expect(clockCheck(status, world.now - 1000, true)).toEqual(finding('warn', 'earlier than when the polls'));
  });

  it('needs an open election and tracking numbers, but no board', async () => {
    const { kiosk, county, world } = await newCentre({ open: false });
    const check = (one) => one(statusOf(kiosk));
    expect(check(electionsCheck)).toEqual(finding('bad', 'yet to open voting'));
    await county.act('open');
    await loadFile(kiosk.device, await county.record());
    expect(check(electionsCheck).tone).toBe('good');

    expect(check(trackingCheck)).toEqual(finding('warn', '20 numbers'));
    await kiosk.loadTracking([]);
    expect(check(trackingCheck).tone).toBe('bad');

    await kiosk.device.sync();
    expect(check(boardCheck)).toEqual(finding('warn', 'No network.'));
    world.online = true;
    await kiosk.device.sync();
    expect(check(boardCheck).tone).toBe('good');
  });
});

describe('the voter’s messages', () => {
  const SELECT = 5;

  /** Each placeholder, with the cases that it selects among. Plural forms may differ between languages. */
  function placeholdersIn(parts) {
    return parts.flatMap(({ type, value, options = {} }) => [
      ...(type !== 0 && value ? [value] : []),
      ...(type === SELECT ? Object.keys(options).map((name) => `${value}: ${name}`) : []),
      ...Object.values(options).flatMap((option) => placeholdersIn(option.value)),
    ]);
  }
  const shapeOf = (text) => new Set(placeholdersIn(new IntlMessageFormat(text).getAst()));
  const shapesIn = (catalogue) => new Map(Object.entries(catalogue).map(([id, text]) => [id, shapeOf(text)]));

  it('are the same in English and Spanish, with the same placeholders', () => {
    const { en, es } = CATALOGUES;
    expect(shapeOf(en['start.send'])).toEqual(new Set(['box', 'box: true', 'box: other']));
    expect(shapesIn(es)).toEqual(shapesIn(en));
    expect(Object.keys(en).filter((id) => es[id] === en[id] || !es[id].trim())).toEqual([]);
  });
});
