import { describe, expect, test } from 'vitest';
import { fromHex, toHex, utf8 } from '../../src/lib/base/bytes';
import { decodeBlock } from '../../src/lib/devices/card/ccid/t1-block';
import { openCard } from '../../src/lib/devices/card/piv';
import { makeCard, PIN, pinsIn } from '../devices/support';
import { onBench, useFakeClock } from '../devices/support/bench';
import { ABORT, IFS, RESYNCH, WTX, xor } from '../devices/support/card-t1';

useFakeClock();

const MESSAGE = utf8('a ballot');
const { keys } = makeCard();
/** Small blocks, so that commands and replies both go in chains. */
const small = (card = {}) => ({ level: 'tpdu', protocol: 1, maxIfsd: 64, card: { ifsc: 16, ...card } });
const damage = (block) => block.with(-1, block.at(-1) ^ 1);
const lose = () => null;
const isPin = (block) => block[1] < 0x80 && block[4] === 0x20 && block[2] > 5;
const blocksSent = ({ commands }) => commands.filter(([type]) => type === 0x6f).map((command) => command.slice(10));

/** Spoils `count` blocks in a row, from the `first`th. */
function spoiling(spoil, first, count = 1) {
  let seen = 0;
  return (block) => (seen++ >= first && seen <= first + count ? spoil(block) : block);
}

async function opened(options) {
  const bench = await onBench(options, makeCard({ keys }).card);
  const card = await openCard(bench.link());
  bench.apdus.length = bench.firmware.commands.length = 0;
  return { ...bench, card };
}

describe.each([
  ['toCard', 'damaged', damage, false],
  ['toCard', 'lost', lose, false],
  ['fromCard', 'damaged', damage, true],
  ['fromCard', 'lost', lose, false],
])('blocks %s that are %s', (way, _, spoil, crc) => {
  test.each([1, 2])(
    '%i in a row, at each place in signing, run no command twice and send no PIN twice',
    async (count) => {
      const options = small({ crc, requests: (apdu) => (apdu[1] === 0x87 ? [[WTX, 3]] : []) });
      const { card, firmware, apdus } = await opened(options);
      await card.sign(MESSAGE, PIN);
      const [clean, blocks] = [apdus.map(toHex), blocksSent(firmware)];
      expect(blocks.length).toBeGreaterThan(7);
      for (const first of blocks.keys()) {
        apdus.length = firmware.commands.length = 0;
        firmware.faults[way] = spoiling(spoil, first, count);
        const outcome = await card.sign(MESSAGE, PIN).catch(({ kind }) => kind);
        expect(blocksSent(firmware).filter(isPin).length).toBeLessThanOrEqual(1);
        const ran = apdus.map(toHex);
        expect(ran).toEqual(clean.filter((apdu) => ran.includes(apdu)));
        // Two losses and the card's request for the block make three failures.
        const mayFail = way === 'toCard' && (isPin(blocks[first]) || count === 2);
        if (!mayFail) expect([outcome.length, ran]).toEqual([64, clean]);
        else if (outcome.length !== 64) expect(outcome).toBe('fault');
      }
    },
  );
});

test('a PIN that is damaged on its way is not sent again, costs no try, and can be typed again', async () => {
  const { card, firmware, apdus } = await opened(small());
  firmware.faults.toCard = (block) => (isPin(block) ? damage(block) : block);
  await expect(card.sign(MESSAGE, PIN)).rejects.toMatchObject({ kind: 'fault' });
  expect([blocksSent(firmware).filter(isPin).length, pinsIn(apdus).length]).toEqual([1, 0]);
  firmware.faults.toCard = null;
  expect(await card.sign(MESSAGE, PIN)).toHaveLength(64);
});

test('three lost replies to a wrong PIN lead to a resynchronisation, and cost one try', async () => {
  const { card, firmware, link } = await opened(small());
  firmware.faults.fromCard = spoiling(lose, 1, 3);
  await expect(card.sign(MESSAGE, '000000')).rejects.toMatchObject({ kind: 'fault', triesLeft: null });
  expect(blocksSent(firmware).map(([, pcb]) => pcb)).toContain(RESYNCH);
  expect((await openCard(link())).triesLeft).toBe(2);
});

test('nothing more is sent once resynchronisation has failed', async () => {
  const { card, firmware } = await opened(small());
  firmware.faults.fromCard = lose;
  await expect(card.sign(MESSAGE, PIN)).rejects.toMatchObject({ kind: 'fault' });
  firmware.faults.fromCard = null;
  await expect(card.sign(MESSAGE, PIN)).rejects.toMatchObject({ kind: 'fault' });
  expect(blocksSent(firmware)).toHaveLength(6);
});

test('the card may change its block size', async () => {
  const { card, firmware } = await opened(small({ ifsc: 254, requests: () => [[IFS, 9]] }));
  await card.sign(MESSAGE, PIN);
  expect(Math.max(...blocksSent(firmware).map((block) => block[2]))).toBe(9);
});

test.each([
  ['aborts', [[ABORT]]],
  ['asks for time without end', Array(1100).fill([WTX, 1])],
])('a card that %s gives a fault, and then works', async (_, requests) => {
  let times = 0;
  const { card } = await opened(small({ requests: (apdu) => (apdu[1] === 0x87 && !times++ ? [...requests] : []) }));
  await expect(card.sign(MESSAGE, PIN)).rejects.toMatchObject({ kind: 'fault' });
  expect(await card.sign(MESSAGE, PIN)).toHaveLength(64);
});

test.each(['', '0000', '000002aa', '010000', '000100', '008001aa', '00c100', '00c10100', '00c101ff', '00c400'])(
  'the block "%s" is invalid',
  (hex) => expect(decodeBlock(Uint8Array.of(...fromHex(hex), xor(fromHex(hex))), false)).toBe('invalid'),
);
