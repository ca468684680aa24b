import type { Bytes } from '../../base/bytes';
import { verifyShuffle } from '../../crypto/shuffle-verifier';
import { load, SHUFFLE } from '../blobs';
import { demand } from '../findings';
import { isSkipped, mixStatement, nextMixer } from '../mixing';
import { styleName } from '../state';
import { allow, allowUnlessHeld, singly, type Rule } from './rule';

export const mix: Rule<'mix', Bytes[]> = {
  phases: ['sealed'],
  admit(state, entry) {
    const { style } = entry.body;
    allowUnlessHeld(state, entry);
    const inTurn = style < state.styles.length && nextMixer(state, style) === entry.author.index;
    allow(inTurn, entry, "it is not this mixer's turn for that ballot style");
  },
  examine: singly('mix-proofs', async (state, entry, tools) => {
    const { style, blob } = entry.body;
    const proof = await load(tools.blobs, SHUFFLE, blob);
    const statement = mixStatement(state, style, entry.author.index);
    let reported = 0;
    const onProgress = (done: number): void => {
      tools.onWork?.('mix', done - reported);
      reported = done;
    };
    const valid =
      tools.depth === 'proofs'
        ? await verifyShuffle(statement, proof, { ...tools, onProgress })
        : proof.output.length === statement.input.chunks.length;
    demand(valid, entry, 'mix-proofs', `it does not prove that its output is a shuffle of ${styleName(state, style)}`);
    return proof.output;
  }),
  apply(state, { author, body }, chunks) {
    const progress = state.styles[body.style];
    progress.mixed = { ...progress.mixed, chunks };
    progress.mixedBy.push(author.index);
  },
};

/** A quorum of these lets the count go on without a mixer who does not answer. */
export const skipMixer: Rule<'skip-mixer'> = {
  phases: ['sealed'],
  admit(state, entry) {
    const { mixer } = entry.body;
    allow(mixer < state.charter.mixers.length, entry, 'it names no mixer');
    const another = state.charter.mixers.some((_, other) => other !== mixer && !isSkipped(state, other));
    allow(another, entry, 'no other mixer would be left');
  },
  apply: (state, { author, body }) => void state.skipConsents[body.mixer].add(author.index),
};
