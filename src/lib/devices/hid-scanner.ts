// A hand scanner in its "HID POS" mode, read through WebHID. No keyboard layout comes between it and the page.
import { InputError } from '../base/errors';

// From the USB "HID Point of Sale Usage Tables", each with its usage page in the upper half.
const BARCODE_PAGE = 0x8c;
const BYTE_COUNT = 0x0001_003b;
const DECODED_DATA = 0x008c_00fe;
const DATA_CONTINUED = 0x008c_00ff;

const MOST_CHARACTERS = 4000;
/** The reports of one code come within milliseconds, so a part this old will never be finished. */
const STALE_MS = 1000;

/** Where the fields of a scanned-data report start, in bits. Makers differ, so the scanner's own descriptor says. */
interface Layout {
  data: number;
  dataBytes: number;
  count?: number;
  continued?: number;
}

function layoutOf({ items = [] }: HIDReportInfo): Layout | null {
  const found: Partial<Layout> = {};
  let bit = 0;
  for (const { reportSize = 0, reportCount = 0, usages = [], isRange, usageMinimum = 0 } of items) {
    for (let i = 0; i < reportCount; i++, bit += reportSize) {
      const usage = isRange ? usageMinimum + i : (usages[i] ?? usages.at(-1));
      if (usage === BYTE_COUNT) found.count ??= bit;
      if (usage === DATA_CONTINUED) found.continued ??= bit;
      if (usage !== DECODED_DATA) continue;
      found.data ??= bit;
      found.dataBytes = (found.dataBytes ?? 0) + reportSize / 8;
    }
  }
  const { data, dataBytes } = found;
  return data === undefined || !dataBytes ? null : { ...found, data, dataBytes };
}

/** By report ID. */
function layoutsOf(collections: readonly HIDCollectionInfo[]): [number, Layout][] {
  return collections.flatMap(({ inputReports = [], children = [] }) => [
    // A collection's reports include its children's items, and so come last, to prevail.
    ...layoutsOf(children),
    ...inputReports.flatMap((report): [number, Layout][] => {
      const layout = layoutOf(report);
      return layout ? [[report.reportId ?? 0, layout]] : [];
    }),
  ]);
}

export const hasHid = (): boolean => typeof navigator !== 'undefined' && 'hid' in navigator;

const isScanner = ({ collections }: HIDDevice): boolean => layoutsOf(collections).length > 0;

/** Those that this page was allowed before, and that are plugged in. */
export const knownScanners = async (): Promise<HIDDevice[]> => (await navigator.hid.getDevices()).filter(isScanner);

/** Shows the browser's list. Empty if the user chooses none. */
export const chooseScanners = async (): Promise<HIDDevice[]> =>
  (await navigator.hid.requestDevice({ filters: [{ usagePage: BARCODE_PAGE }] })).filter(isScanner);

/** Tells `oncode` of each whole code, until the function that it returns is called. */
export async function listenToHid(device: HIDDevice, oncode: (text: string) => void): Promise<() => void> {
  const layouts = new Map(layoutsOf(device.collections));
  let [text, last] = ['', 0];
  function take({ reportId, data, timeStamp }: HIDInputReportEvent): void {
    const layout = layouts.get(reportId);
    if (!layout) return;
    const bytes = new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
    const { count, continued, dataBytes } = layout;
    const length = count === undefined ? dataBytes : Math.min(bytes[count >> 3] ?? 0, dataBytes);
    const part = String.fromCharCode(...bytes.subarray(layout.data >> 3, (layout.data >> 3) + length));
    text = ((timeStamp - last > STALE_MS ? '' : text) + part.replaceAll('\0', '')).slice(-MOST_CHARACTERS);
    last = timeStamp;
    if (continued !== undefined && (bytes[continued >> 3] >> (continued & 7)) & 1) return;
    const whole = text.trim();
    text = '';
    if (whole) oncode(whole);
  }
  try {
    if (!device.opened) await device.open();
  } catch (cause) {
    throw new InputError('The scanner could not be opened. Another program may be using it.', { cause });
  }
  device.addEventListener('inputreport', take);
  return () => device.removeEventListener('inputreport', take);
}
