import { MemoryStore } from '../board/memory-store';
import { Witness } from '../board/witness';
import type { WitnessLink } from '../board/witness-client';
import type { Charter } from '../protocol/charter';
import type { Cast } from './cast';

/** A fixed time, so that the same seed gives the same record. */
const now = (): number => Date.UTC(2024, 10, 5);

/** The cast's witnesses, each with a memory of its own. */
export const witnessLinks = ({ witnesses }: Cast, { board }: Charter): WitnessLink[] =>
  witnesses.map(({ name, signer }) => {
    const witness = new Witness({ name, signer, logs: [board], store: new MemoryStore(), now });
    return (body) => witness.addCheckpoint(body);
  });
