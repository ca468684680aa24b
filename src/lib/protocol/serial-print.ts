import type { Bytes } from '../base/bytes';
import { PRINT } from '../crypto/repeats';
import { settingOf } from './state';
import type { View } from './view';

/** The print of K^psn, for the serial number on a paper. Its row has the same in `serials.prints`. */
export const printOfSerial = ({ state, engine: { group } }: View, serial: Bytes): Bytes =>
  group.scaleUnsafe(settingOf(state).K, group.scalars.reduce(serial, serial.length)).subarray(0, PRINT);
