// A private pcscd, with one of our simulations at the far end of one of its drivers.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { exec, hasTools, PATH } from '../../support/tools';
import { xor } from './card-t1';

const DRIVERS = '/usr/lib/pcsc/drivers/serial';
const VPCD_PORT = 35963;
// vpcd listens on every interface, and pcscd's socket has a fixed path. Everything inside ends with the first process.
const NAMESPACES = ['--net', '--mount', '--pid', '--fork', '--kill-child'];

const asWhom =
  hasTools('unshare', 'ip', 'socat', 'pcscd', 'opensc-tool', 'pkcs11-tool', 'openssl') &&
  [['--map-root-user'], []].find(
    (user) => spawnSync('unshare', [...user, ...NAMESPACES, 'mount', '-t', 'tmpfs', 'none', '/run']).status === 0,
  );

export const canRunPcscd = (driver) => Boolean(asWhom) && existsSync(join(DRIVERS, driver));

/** Each message has a two-byte length. One-byte messages switch the power, or ask for the ATR. */
export const throughVpcd = (card, atr, apdus) => ({
  driver: 'libifdvpcd.so',
  device: () => `/dev/null:${VPCD_PORT}`,
  address: () => `tcp:127.0.0.1:${VPCD_PORT},nodelay,retry=600,interval=0.1`,
  lengthOf: (bytes) => 2 + 256 * bytes[0] + bytes[1],
  answer([, , ...message]) {
    if (message.length === 1 && message[0] !== 4) return (card.reset(), []);
    if (message.length > 1) apdus.push(Uint8Array.from(message));
    const reply = message.length === 1 ? atr : card.answer(Uint8Array.from(message));
    return [reply.length >> 8, reply.length & 255, ...reply];
  },
});

/** libccid's driver for serial readers: its usual CCID, PPS and T=1 code, with each message framed and echoed. */
export const throughLibccid = (reader) => ({
  driver: 'libccidtwin.so',
  device: (folder) => join(folder, 'tty'),
  address: (folder) => `pty,raw,echo=0,link=${join(folder, 'tty')}`,
  lengthOf: (bytes) => 13 + bytes[3] + 256 * bytes[4],
  answer(frame) {
    const command = frame.slice(2, -1);
    // It greets the reader with the maker's own commands.
    const replies = command[0] === 0x6b ? [[0x83, 0, 0, 0, 0, 0, command[6], 0, 0, 0]] : reader.handle(command);
    return [...frame, ...replies.flatMap((reply) => [3, 6, ...reply, xor([3, 6, ...reply])])];
  },
});

/** Calls `use({ run, folder })` once pcscd sees the card. */
export async function withPcscd({ driver, device, address, lengthOf, answer }, use) {
  const folder = mkdtempSync(join(tmpdir(), 'pcscd-'));
  for (const name of ['run', 'readers']) mkdirSync(join(folder, name));
  const settings = `FRIENDLYNAME "Simulated"\nDEVICENAME ${device(folder)}\nLIBPATH ${join(DRIVERS, driver)}\n`;
  writeFileSync(join(folder, 'readers/reader.conf'), settings);
  writeFileSync(join(folder, 'opensc.conf'), 'app default { card_drivers = PIV-II; }\n');
  const script = `
    ip link set lo up
    mount -t tmpfs none /run && mkdir /run/pcscd && mount --bind run /run/pcscd
    [ ! -d /dev/bus ] || mount -t tmpfs none /dev/bus # A real reader must never get a test's PIN.
    (until [ -e "$2" ]; do sleep 0.1; done; exec pcscd --foreground --config "$PWD/readers" >&2) &
    exec socat stdio "$1"`;
  const args = [...asWhom, ...NAMESPACES, 'sh', '-ec', script, 'sh', address(folder), device(folder).split(':')[0]];
  const child = spawn('unshare', args, { cwd: folder, env: { PATH } });
  const exited = once(child, 'exit');
  let [unread, log] = [[], ''];
  child.stderr.on('data', (chunk) => (log += chunk));
  child.stdin.on('error', (error) => (log += error));
  child.stdout.on('data', (chunk) => {
    unread = [...unread, ...chunk];
    while (unread.length >= lengthOf(unread))
      child.stdin.write(Buffer.from(answer(unread.splice(0, lengthOf(unread)))));
  });
  const env = {
    ...{ PATH, HOME: folder, OPENSC_CONF: join(folder, 'opensc.conf') },
    PCSCLITE_CSOCK_NAME: join(folder, 'run/pcscd.comm'),
  };
  const run = async (command, ...args) => (await exec(command, args, { cwd: folder, env, timeout: 60_000 })).stdout;
  try {
    for (let tries = 0; !/\bYes\b/.test(await run('opensc-tool', '--list-readers').catch(String)); tries++) {
      if (tries === 300 || child.exitCode !== null) throw new Error(`pcscd did not find the card:\n${log}`);
      await sleep(200);
    }
    return await use({ run, folder });
  } finally {
    child.kill('SIGKILL');
    await exited;
    rmSync(folder, { recursive: true, force: true });
  }
}
