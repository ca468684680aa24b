// Puts a simulated reader on the USB bus that a real Chromium sees, so that nothing in the browser is faked.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

const [PYTHON, NODE, HOLDER] = ['/usr/bin/python3', '/dev/bus/usb/001/002', 'kernel'];
const STALLED = -32;

/** 1209:0001 is set aside for tests. */
export const USB_ID = { vendor_id: 0x1209, product_id: 1 };
const DEVICE = [18, 1, 0, 2, 0, 0, 0, 64, 0x09, 0x12, 1, 0, 0, 1, 0, 0, 0, 1];

export const hasUmockdev = () =>
  spawnSync('umockdev-wrapper', [PYTHON, '-c', 'import gi; gi.require_version("UMockdev", "1.0")']).status === 0;

function callFor({ control, endpoint, buffer }) {
  if (!control) return endpoint & 0x80 ? ['in', endpoint & 15, buffer.length] : ['out', endpoint, buffer];
  const [type, request, low, high] = buffer;
  return ['control', { requestType: type === 0x80 && 'standard', request, value: low + 256 * high }, buffer.length - 8];
}

/** Gives the environment to start the browser in. */
export async function putOnBus(port) {
  const hex = Buffer.from([...DEVICE, ...port.configuration()])
    .toString('hex')
    .toUpperCase();
  const description = [
    ...['P: /devices/usb1/1-1', `N: ${NODE.slice('/dev/'.length)}=${hex}`, `H: descriptors=${hex}`],
    ...['SUBSYSTEM=usb', 'DEVTYPE=usb_device', `DEVNAME=${NODE}`].map((line) => `E: ${line}`),
    ...['bConfigurationValue=1', 'busnum=1', 'devnum=2'].map((line) => `A: ${line}`),
  ];
  const script = fileURLToPath(new URL('usbfs.py', import.meta.url));
  const bus = spawn('umockdev-wrapper', [PYTHON, script, `${description.join('\n')}\n`, NODE], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const lines = createInterface({ input: bus.stdout });
  const { folder } = JSON.parse((await once(lines, 'line'))[0]);
  lines.on('line', async (line) => {
    const { serial, claimed, ...transfer } = JSON.parse(line);
    if (claimed) port.release();
    const { value } = await port.call(HOLDER, port.generation, ...(claimed ? ['claim'] : callFor(transfer)));
    if (claimed || !value || !bus.stdin.writable) return;
    const { status, data, bytesWritten = data?.length } = value;
    bus.stdin.write(
      `${JSON.stringify({ serial, data, length: bytesWritten, status: status === 'ok' ? 0 : STALLED })}\n`,
    );
  });
  return { env: { UMOCKDEV_DIR: folder, LD_PRELOAD: 'libumockdev-preload.so.0' }, stop: () => bus.stdin.end() };
}
