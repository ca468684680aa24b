// A smart card reader that real Chromium finds on its USB bus, through umockdev. It can be claimed, and says nothing.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';

const NODE = '/dev/bus/usb/001/002';

const DESCRIPTORS = [
  // Device 1209:0001, an ID set aside for tests, with one configuration.
  '12 01 0002 00 00 00 40 0912 0100 0001 00 00 00 01',
  '09 02 5600 01 01 00 80 32',
  // One interface, of class 0B.
  '09 04 00 00 02 0B 00 00 00',
  // CCID 1.10: T=0 and T=1, short APDUs.
  '36 21 1001 00 07 03000000 A00F0000 A00F0000 00 002A0000 002A0000 00 FE000000 00000000 00000000',
  'BA000200 0F010000 FF FF 0000 00 01',
  '07 05 01 02 4000 00',
  '07 05 82 02 4000 00',
]
  .join('')
  .replaceAll(' ', '');

const DEVICE = `P: /devices/usb1/1-1
N: ${NODE.slice('/dev/'.length)}=${DESCRIPTORS}
E: SUBSYSTEM=usb
E: DEVTYPE=usb_device
E: DEVNAME=${NODE}
A: bConfigurationValue=1
A: busnum=1
A: devnum=2
A: product=Mock reader
H: descriptors=${DESCRIPTORS}
`;

/**
 * Grants the reader to `origins` in a new `profile`, and gives the options that start a browser with it plugged in.
 * Install an app without them, as installing forks.
 */
export async function plugInReader(profile, origins) {
  mkdirSync(join(profile, 'Default'), { recursive: true });
  // Where the policy WebUsbAllowDevicesForUrls ends up. A test must leave the machine's own policies alone.
  const grants = [{ devices: [{ vendor_id: 0x1209, product_id: 1 }], urls: origins }];
  const preferences = { profile: { managed_web_usb_allow_devices_for_urls: grants } };
  writeFileSync(join(profile, 'Default/Preferences'), JSON.stringify(preferences));

  const [device, ioctl] = ['reader.umockdev', 'reader.ioctl'].map((name) => join(profile, name));
  writeFileSync(device, DEVICE);
  writeFileSync(ioctl, 'USBDEVFS_GET_CAPABILITIES 0 FD000000\n');
  // The mock lasts until this shell's input ends.
  const shell = ['sh', '-c', 'echo "$UMOCKDEV_DIR"; cat'];
  const bed = spawn('umockdev-run', ['-d', device, '-i', `${NODE}=${ioctl}`, '--', ...shell]);
  const [UMOCKDEV_DIR] = await once(createInterface({ input: bed.stdout }), 'line');
  return {
    options: {
      env: { UMOCKDEV_DIR, LD_PRELOAD: 'libumockdev-preload.so.0' },
      // A child forked under the preloaded library can deadlock, so every one must come from a zygote without it.
      args: ['--zygote-cmd-prefix=env -u LD_PRELOAD'],
      features: ['NetworkServiceInProcess2'],
    },
    unplug: () => bed.stdin.end(),
  };
}
