import { concat, equal, type Bytes } from '../../base/bytes';
import { counted, listed } from '../../base/words';
import { printsOf, repeatedPrints } from '../../crypto/repeats';
import { getSized, spansOf } from '../../crypto/table';
import { POINT } from '../../group/group';
import { load } from '../blobs';
import type { Target } from '../decryption';
import { hashes } from '../fields';
import { demand, type Place } from '../findings';
import { hasAllSerials } from '../mixing';
import { decryptSerials } from '../public-decryption';
import { styleName, type State } from '../state';
import { singly, stop, type Rule } from './rule';
import { allowQuorum, allowTarget, applyShare, examineShare } from './shares';

const targetOf = ({ body }: { body: { style: number } }): Target => ({ kind: 'serials', style: body.style });

export const serialShare: Rule<'serial-share', Bytes[] | null> = {
  phases: ['sealed'],
  admit: (state, entry) => allowTarget(state, entry, targetOf(entry)),
  examine: singly('serial-decryption', (state, entry, tools) => examineShare(state, entry, tools, targetOf(entry))),
  apply(state, entry, chunks) {
    applyShare(state, entry, 'serial-decryption', state.styles[entry.body.style].shares, chunks);
  },
};

/** Rows that share a serial number stay in the tally, and no paper can vouch for them. */
function stopOnRepeats(state: State, entry: Place): void {
  const repeats = repeatedPrints(state.styles.map(({ serials }) => serials?.prints ?? new Uint8Array(0)));
  if (repeats.length === 0) return;
  for (const { list, index } of repeats) state.styles[list].sharedRows.add(index);
  const rows = listed(repeats.map(({ list, index }) => `row ${index} of ${styleName(state, list)}`));
  const problem = `${counted(repeats.length, 'row')} repeat a serial number (${rows}), and count as missing papers`;
  stop(state, entry, 'shared-serial', problem, 'a kiosk');
}

export const serials: Rule<'serials', { chunks: Bytes[]; prints: Bytes }> = {
  phases: ['sealed'],
  admit(state, entry) {
    allowTarget(state, entry, targetOf(entry));
    allowQuorum(state, entry, state.styles[entry.body.style].shares, 'serial-decryption');
  },
  examine: singly('serial-decryption', async (state, entry, tools) => {
    const { style, guardians, blob } = entry.body;
    const chunks = await load(tools.blobs, hashes, blob);
    const spans = spansOf(state.styles[style].mixed);
    demand(chunks.length === spans.length, entry, 'serial-decryption', 'it does not give one value for each row');
    const claimed: Bytes[] = [];
    for (const [i, { count }] of spans.entries()) claimed.push(await getSized(tools.blobs, chunks[i], count * POINT));
    if (tools.depth === 'proofs') {
      const right = (await decryptSerials(state, tools, style, guardians)).every((points, i) =>
        equal(points, claimed[i]),
      );
      demand(right, entry, 'serial-decryption', 'its serial numbers are not what the shares decrypt to');
    }
    return { chunks, prints: printsOf(concat(claimed), POINT) };
  }),
  apply(state, entry, decrypted) {
    state.styles[entry.body.style].serials = decrypted;
    if (hasAllSerials(state)) stopOnRepeats(state, entry);
  },
};
