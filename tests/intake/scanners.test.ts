import { afterEach, describe, expect, test, vi } from 'vitest';
import { listenToHid } from '../../src/lib/devices/hid-scanner';
import { Burst } from '../../src/lib/devices/keyboard-scanner';
import { codeIn, wholeCodeIn } from '../../src/lib/intake/codes';
import { pageBarcode } from '../../src/lib/election/printouts';
import { formatSerial } from '../../src/lib/election/serial';
import { sighted, sightings } from '../../src/lib/ui/intake/sightings';
import { fakeHidScanner } from '../browser/support/fake-hid';

const CODE = `MV1S:${'0123456789ABCDEFGHJKMNPQRSTVWXYZ'.repeat(10)}`;

describe('a scanner that acts as a keyboard', () => {
  const US = '0123456789ABCDEFGHJKMNPQRSTVWXYZ:';
  const placeOf = (character) =>
    character === ':' ? 'Semicolon' : /\d/.test(character) ? `Digit${character}` : `Key${character}`;
  const read = (keys) => {
    const burst = new Burst();
    keys.forEach((key, i) => {
      burst.wake(key.timeStamp ?? i);
      burst.press(key);
    });
    return burst.read().map(codeIn).find(Boolean);
  };
  const keysOn = (layout, text = CODE) =>
    [...text].flatMap((character) => [
      { key: 'Shift', code: 'ShiftLeft' },
      { key: layout[US.indexOf(character)], code: placeOf(character) },
    ]);

  test.each([
    ['US', US],
    ['Caps Lock', US.toLowerCase()],
    ['German', '0123456789ABCDEFGHJKMNPQRSTVWXZYÖ'],
    ['French', 'à&é"\'(-è_çQBCDEFGHJK?NPARSTVZXYWM'],
    ['Russian', '0123456789ФИСВУАПРОЛЬТЗЙКЫЕМЦЧНЯЖ'],
    ['Dvorak', '0123456789AXJE>UIDHTMBL"POYK<QF:S'],
    ['Greek, with a dead key', [...'0123456789ΑΒΨΔΕΦΓΗΞΚΜΝΠ:ΡΣΤΩ', 'Dead', ...'ΧΥΖ', 'Dead']],
  ])('is read on the layout %s', (_, layout) => expect(read(keysOn(layout))).toBe(CODE));

  test('is read when it is set to the computer’s own layout, or to Alt mode, or names the symbology', () => {
    expect(read([...CODE].map((key) => ({ key, code: 'Period' })))).toBe(CODE);
    expect(read([...`]Q1${CODE}`].map((key) => ({ key, code: '' })))).toBe(CODE);
    const spelled = (character) =>
      [...`0${character.charCodeAt(0)}`].map((key) => ({ key, code: `Numpad${key}`, altKey: true }));
    expect(read([...CODE].flatMap((character) => [{ key: 'Alt', code: 'AltLeft' }, ...spelled(character)]))).toBe(CODE);
  });

  test('is not mistaken for a person who pauses, edits or pastes', () => {
    for (const key of [
      { key: '1', code: 'Digit1', timeStamp: 9000 },
      { key: 'Backspace', code: 'Backspace' },
      { key: 'v', code: 'KeyV', ctrlKey: true },
    ]) {
      expect(read([...keysOn(US), key])).toBeUndefined();
    }
  });
});

test('a code that is half typed is not taken for a scan', () => {
  const whole = pageBarcode(formatSerial(new Uint8Array(10)), 1);
  expect([whole, whole.slice(0, 20), CODE.slice(0, 40)].map(wholeCodeIn)).toEqual([whole, null, null]);
});

describe('a HID scanner', () => {
  async function listening(device = fakeHidScanner()) {
    const codes = [];
    return { device, codes, stop: await listenToHid(device, (code) => codes.push(code)) };
  }

  test('joins a long code’s reports, until it is stopped', async () => {
    const { device, codes, stop } = await listening();
    device.scan(`${CODE}\r`);
    device.scan('9400');
    stop();
    device.scan('more');
    expect(codes).toEqual([CODE, '9400']);
  });

  test('passes over other reports, short ones, and the start of a code that never ended', async () => {
    const { device, codes } = await listening();
    device.report(device.reportsOf('status')[0], 4);
    device.report(new Uint8Array(0));
    device.report(device.reportsOf(CODE)[0], 2, 1000);
    device.report(device.reportsOf('9400')[0], 2, 5000);
    expect(codes).toEqual(['9400']);
  });

  test('goes by its descriptor, which may have no length', async () => {
    const device = fakeHidScanner();
    device.collections[0].inputReports[0].items.shift();
    const { codes } = await listening(device);
    device.report(Uint8Array.from([...Buffer.from(']Q19400'), ...Array(55).fill(0)]));
    expect(codes).toEqual(['9400']);
  });

  test('says so when it cannot be opened', async () => {
    const device = Object.assign(fakeHidScanner(), { open: () => Promise.reject(new Error('Busy')) });
    await expect(listening(device)).rejects.toThrow('Another program');
  });
});

afterEach(() => vi.useRealTimers());

test('the camera sees a sticker anew only after it has been out of view', async () => {
  vi.useFakeTimers();
  const frames = [...'cc-cc-----c'];
  const camera = sightings({ read: async () => (frames.shift() === 'c' ? { code: CODE } : { otherCode: false }) });
  const seen = [];
  for (; frames.length > 0; vi.advanceTimersByTime(400)) seen.push((await camera.read()).code);
  expect([...new Set(seen.filter(Boolean))].map(sighted)).toEqual([CODE, CODE]);
});
