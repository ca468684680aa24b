// What the county signs.
import { utf8, type Bytes } from '../base/bytes';
import { InputError } from '../base/errors';
import { LIMITS } from '../election/definition';
import type { RollLine } from '../protocol/blobs';
import type { Desk } from '../protocol/roles/desk';
import { addUpBallots, postRoll, publishSerials, publishTally, seal } from '../protocol/roles/official';
import { publicDecryptions } from './standing';

export interface Exclusion {
  voter: string;
  reason: string;
}

export type Act =
  | { type: 'roll'; lines: RollLine[] }
  | { type: 'centre'; code: string; key: Bytes }
  | { type: 'centres'; centres: { code: string; key: Bytes }[] }
  | { type: 'revoke'; centre: Bytes; reason: string }
  | { type: 'exclude'; exclusions: Exclusion[] }
  | { type: 'write-off'; kiosk: Bytes; reason: string }
  | { type: 'decide'; stop: number; reason: string }
  | { type: 'open' | 'close' | 'seal' | 'add-up' | 'publish' };

function reasonIn({ reason }: { reason: string }): string {
  if (utf8(reason).length > LIMITS.textBytes) throw new InputError(`A reason may have ${LIMITS.textBytes} bytes.`);
  return reason.trim();
}

async function publishAll(desk: Desk): Promise<Bytes[]> {
  const { state } = desk.view;
  const entries: Bytes[] = [];
  for (const { target, shares } of publicDecryptions(state)) {
    if (shares.size < state.charter.quorum) continue;
    entries.push(await (target.kind === 'serials' ? publishSerials(desk, target.style) : publishTally(desk)));
  }
  if (entries.length === 0) throw new InputError(`Nothing has good shares from ${state.charter.quorum} guardians yet.`);
  return entries;
}

export async function entriesFor(desk: Desk, act: Act): Promise<Bytes[]> {
  switch (act.type) {
    case 'roll':
      return postRoll(desk, act.lines);
    case 'centre':
      return [await desk.sign('centre', act)];
    case 'centres':
      return Promise.all(act.centres.map((centre) => desk.sign('centre', centre)));
    case 'revoke':
      return [await desk.sign('centre-revocation', { centre: act.centre, reason: reasonIn(act) })];
    case 'exclude':
      return Promise.all(act.exclusions.map(async (one) => desk.sign('exclusion', { ...one, reason: reasonIn(one) })));
    case 'write-off':
      return [await desk.sign('write-off', { kiosk: act.kiosk, reason: reasonIn(act) })];
    case 'decide':
      return [await desk.sign('decision', { stop: act.stop, reason: reasonIn(act) })];
    case 'open':
    case 'close':
      return [await desk.sign(act.type, {})];
    case 'seal':
      return [await seal(desk)];
    case 'add-up':
      return [await addUpBallots(desk)];
    case 'publish':
      return publishAll(desk);
  }
}
