// The closing time, as people write it. The record holds only the instant, in seconds.

/** The start of 2106, the year in which four bytes run out. */
const END = Date.UTC(2106, 0) / 1000;

export const isClosingTime = (seconds: number): boolean => Number.isInteger(seconds) && seconds > 0 && seconds < END;

const WRITTEN =
  /^(\d{4}-\d\d-\d\d)(?:T|,? )(\d\d?):(\d\d)(?::(\d\d)(?:\.0+)?)? ?(?:([AP])\.?M\.?)? ?(?:(Z|UTC)|(?:UTC)?([+-])([01]\d):?([0-5]\d)?)?$/i;

const wallClock = (seconds: number): string => new Date(1000 * seconds).toISOString().slice(0, 19);

/** Of this device's zone, in seconds ahead of UTC. */
const offsetAt = (seconds: number): number => -60 * Math.round(new Date(1000 * seconds).getTimezoneOffset());

/** The instants at which this device's clock shows `wall`: none or two when the clocks change. */
const localInstants = (wall: number): number[] =>
  [...new Set([wall - 86_400, wall + 86_400].map(offsetAt))]
    .map((offset) => wall - offset)
    .filter((instant) => instant + offsetAt(instant) === wall);

/** The instant, or else what to tell the writer. With `local`, a time with no offset is in this device's zone. */
export function parseClosing(written: string, { local = false } = {}): number | string {
  const [, day, hours, minutes, seconds = '00', half, utc, sign, zoneHours, zoneMinutes = 0] =
    WRITTEN.exec(written.trim().replace(/\s+/g, ' ').replace('−', '-')) ?? [];
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
  const clock = `${day}T${String(hour).padStart(2, '0')}:${minutes}:${seconds}`;
  const wall = Date.parse(`${clock}Z`) / 1000;
  if (Number.isNaN(wall) || wallClock(wall) !== clock || (half && Number(hours) > 12)) {
    return `Write a real date and time, such as ${local ? '2028-11-07 19:00' : '2028-11-07T19:00-07:00'}.`;
  }
  if (!half && hours.length === 1) return `Add AM or PM, or write the hour with two digits.`;
  if (!utc && !sign && !local)
    return 'Add the offset from UTC, such as -07:00, because kiosks are in other time zones.';
  const offset = sign ? Number(`${sign}60`) * (60 * Number(zoneHours) + Number(zoneMinutes)) : 0;
  const instants = utc || sign ? [wall - offset] : localInstants(wall);
  if (instants.length !== 1) return 'The clocks change at that hour. Add the offset from UTC, such as -07:00.';
  return isClosingTime(instants[0]) ? instants[0] : 'Give a time from 1970 to 2105.';
}

/** ISO 8601, with this device's offset. */
export function closingIso(seconds: number): string {
  const offset = offsetAt(seconds);
  return `${wallClock(seconds + offset)}${offset < 0 ? '-' : '+'}${wallClock(Math.abs(offset)).slice(11, 16)}`;
}

/** As it would be typed on this device: with its offset only where the time alone would be in doubt. */
export function closingTyped(seconds: number): string {
  const iso = closingIso(seconds);
  const typed = `${iso.slice(0, 10)} ${iso.slice(11, seconds % 60 === 0 ? 16 : 19)}`;
  return parseClosing(typed, { local: true }) === seconds ? typed : `${typed} ${iso.slice(19)}`;
}

/** In full, in this device's zone and in UTC. */
export function closingWords(seconds: number): string {
  const timeStyle = seconds % 60 === 0 ? 'short' : 'medium';
  const date = new Date(1000 * seconds);
  const zone = new Intl.DateTimeFormat('en-US', { timeZoneName: 'long' }).formatToParts(date).at(-1)?.value;
  const here = `${date.toLocaleString('en-US', { dateStyle: 'full', timeStyle })}, ${zone}`;
  return offsetAt(seconds) === 0 ? here : `${here} (${wallClock(seconds).slice(0, 16).replace('T', ' ')} UTC)`;
}
