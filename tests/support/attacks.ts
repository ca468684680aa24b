// Each adversary's tiny election, for any verifier to be tried on.
import { MemoryStore } from '../../src/lib/board/memory-store';
import { ATTACK_NAMES, ATTACKS, type AttackName } from '../../src/lib/rehearsal/attack-list';
import { rehearseAttack } from '../../src/lib/rehearsal/rehearse-attack';
import type { RehearsalOptions } from '../../src/lib/rehearsal/types';
import { DEFINITION, engine, storeOf } from './election';

export { ATTACK_NAMES };

/**
 * `expected` is null where the audit ends in a hand count. `inRecord` says that the record and the packet are enough to
 * fail it; otherwise it takes `result.witnessed`. A packet of an election with no freeze holds only no-audit.txt.
 */
export async function attacked(attack: AttackName, options: Partial<RehearsalOptions> = {}) {
  const { caught: expected, flips, least } = ATTACKS[attack];
  const record = new MemoryStore();
  const size = { voters: flips ? 10 : 5, local: least?.local && 4, mixers: attack === 'mixing-twice' ? 2 : 1 };
  const result = await rehearseAttack(
    { ...size, seed: 'tiny', definition: DEFINITION, ...options, attack },
    { engine, store: record },
  );
  const inRecord = expected !== null && Object.keys(result.witnessed).length === 0;
  return { record, packet: await storeOf(result.packet), expected, inRecord, result };
}
