// A scanner in HID POS mode: a length, the symbology, 56 bytes of data, the maker's two, and a flag for "more follows".
// Each function stands alone, so that a page can be given its text.
export function fakeHidScanner() {
  const item = (reportSize, reportCount, ...usages) => ({ reportSize, reportCount, usages });
  const items = [
    item(8, 1, 0x01003b),
    { reportSize: 8, reportCount: 3, isRange: true, usageMinimum: 0x8c00fb, usageMaximum: 0x8c00fd },
    ...[item(8, 56, 0x8c00fe), item(8, 2, 0xff660004, 0xff660000), item(1, 1, 0x8c00ff), item(1, 7)],
  ];
  const device = Object.assign(new EventTarget(), {
    ...{ productName: 'Test scanner', opened: false },
    collections: [{ usagePage: 0x8c, usage: 2, inputReports: [{ reportId: 2, items }] }],
    open: async () => void (device.opened = true),
    report(bytes, reportId = 2, timeStamp = performance.now()) {
      const event = Object.assign(new Event('inputreport'), { reportId, data: new DataView(bytes.buffer) });
      if (device.opened) device.dispatchEvent(Object.defineProperty(event, 'timeStamp', { value: timeStamp }));
    },
    reportsOf: (text) =>
      text.match(/.{1,56}/gs).map((part, i, parts) => {
        const bytes = new Uint8Array(63).fill(0x58, 4, 60);
        bytes.set([part.length, ...new TextEncoder().encode(`]Q1${part}`)]);
        return bytes.with(62, Number(i < parts.length - 1));
      }),
    scan: (text) => device.reportsOf(text).forEach((bytes) => device.report(bytes)),
  });
  return device;
}

/** Chromium has no fake HID device, so this stands in for `navigator.hid`. The scanner is `window.scanner`. */
export const plugInHidScanner = (context) =>
  context.addInitScript(`{
    const device = (window.scanner = (${fakeHidScanner})());
    const allowed = async () => (sessionStorage.hid ? [device] : []);
    const requestDevice = async ({ filters }) => (filters[0].usagePage === 0x8c && (sessionStorage.hid = 1), allowed());
    Object.defineProperty(navigator, 'hid', { value: Object.assign(new EventTarget(), { getDevices: allowed, requestDevice }) });
  }`);
