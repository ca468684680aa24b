// Each machine's ballots, linked by their confirmation codes.
import { concat, equal, utf8 } from '../base/bytes';
import { quote } from '../base/messages';
import { machine, placeOf, type Ballot } from './ballots';
import { requireElectionId, type Election } from './election';
import { fail } from './fault';
import type { Field } from './field';
import { H } from './hash';
import { listBytes } from './limits';
import { readJson } from './read';

/** Takes the chain's ballots out of `unchained`. Returns whether the chain is closed. */
function checkChain(election: Election, chain: Field, unchained: Map<string, Ballot>, devices: Set<string>): boolean {
  const { He, baux0 } = election;
  // Despite its name.
  requireElectionId(election, chain, 'election_base_hash');
  const device = chain.at('encrypting_device').text();
  if (devices.has(device)) chain.at('encrypting_device').fail('this machine has another chain');
  devices.add(device);
  const B0 = baux0.length > 0 ? baux0 : utf8(device);
  const stated = Uint8Array.from(chain.at('baux0').list(), (byte) => byte.integer(-128, 127));
  if (!equal(stated, B0)) chain.at('baux0').fail("this is not the configuration's baux0, or else the machine's name");

  let previous = H(He, 0x24, B0);
  for (const id of chain.at('ballot_ids').list()) {
    const ballot =
      unchained.get(id.text()) ?? id.fail(`the ballot ${quote(id.text())} is missing, or is chained twice`);
    if (ballot.device !== device || !equal(ballot.baux, concat([previous, B0]))) {
      fail(placeOf(ballot), `it is not the next link at ${id.place}`, machine(device));
    }
    unchained.delete(ballot.id);
    previous = ballot.code;
  }
  chain.at('last_confirmation_code').isHash(previous, "the last ballot's confirmation code");
  const closing = chain.optional('closing_hash');
  closing?.isHash(H(He, 0x24, previous, B0, utf8('CLOSE')), 'the hash that closes this chain');
  return !!closing;
}

/** Returns how many chains are still open. */
export async function checkChains(election: Election, paths: readonly string[], ballots: Ballot[]): Promise<number> {
  if (!election.isChained) fail(paths[0], 'the configuration says that ballots are not chained');
  const unchained = new Map(ballots.map((ballot) => [ballot.id, ballot]));
  const devices = new Set<string>();
  let open = 0;
  for (const path of paths) {
    const check = (chain: Field): boolean => checkChain(election, chain, unchained, devices);
    if (!(await readJson(election, path, check, listBytes(ballots.length)))) open++;
  }
  for (const ballot of unchained.values()) fail(placeOf(ballot), 'it is in no chain', machine(ballot.device));
  return open;
}
