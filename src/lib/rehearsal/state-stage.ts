// Several counties under one directory.
import { toHex, type Bytes } from '../base/bytes';
import { InputError } from '../base/errors';
import { counted } from '../base/words';
import { storeIn } from '../board/folders';
import { createSigner, type Signer } from '../crypto/ed25519';
import { systemRandom, type Random } from '../crypto/random';
import { DirectoryOffice } from '../directory/office';
import type { PacketFile } from '../protocol/packet';
import { randomFor } from './cast';
import type { Electorate } from './electorate';
import { runSteps } from './rehearse';
import { checkOptions, setStage, type Stage } from './stage';
import { stateElectorateOf, type StateOptions } from './state-electorate';
import { STEPS, type StepId } from './steps';
import type { RehearsalContext } from './types';

/** The world that a state's rehearsal acts on. */
export interface StateStage {
  readonly seed: string;
  readonly options: StateOptions;
  readonly office: DirectoryOffice;
  /** The seed of the office's signing key. */
  readonly secret: Bytes;
  readonly counties: (Stage & { name: string; folder: string })[];
  readonly plain: { name: string; electorate: Electorate; signer: Signer }[];
  /** The state's own files. */
  readonly packet: PacketFile[];
  readonly random: Random;
  tell: Stage['tell'];
}

export const countyName = (county: number): string => `County ${county + 1}`;

/** Founds the directory and each county's election, and lists them. */
export async function setStateStage(options: StateOptions, context: RehearsalContext): Promise<StateStage> {
  checkOptions(options);
  const { engine, store, onEvent } = context;
  const seed = options.seed || toHex(systemRandom.bytes(8));
  const randomOf = (purpose: string): Random => randomFor(engine.group, seed, purpose);
  if (options.attack && options.attack !== 'flip-outcome') {
    throw new InputError('With several counties, the only attack is flip-outcome. Rehearse any other in one county.');
  }
  const { counties: shares, plain, attack } = stateElectorateOf(options, randomOf);
  // Other options give another history. Under the same key it would look like a fork of this one.
  const { voters, local, drop, counties: merge, plainCounties } = options;
  const secret = randomOf(`directory ${[voters, local, drop, options.attack, merge, plainCounties].join()}`).bytes(32);
  const { title } = shares[0].electorate.definition;
  const charter = { title: title.slice(0, 50), office: 'Sample State', origin: 'rehearsal.invalid/directory' };
  const office = await DirectoryOffice.found(store, createSigner(secret), { mode: 'rehearsal', ...charter });
  if (attack) onEvent?.({ type: 'attack', contest: attack.contest, summary: attack.summary });

  const onPrinted: RehearsalContext['onEvent'] = (event) => event.type === 'printed' && onEvent?.(event);
  const counties: StateStage['counties'] = [];
  for (const [county, { electorate, encrypted }] of shares.entries()) {
    const [name, folder] = [countyName(county), `county-${county + 1}`];
    const definition = { ...electorate.definition, jurisdiction: name, returnAddress: [`${name} Elections Office`] };
    const own = { ...options, seed: `${seed}/${folder}/${office.directory.fingerprint}`, county: { folder } };
    const given = { electorate: { ...electorate, definition }, encrypted };
    const stage = await setStage(
      { ...own, attack: undefined },
      { engine, store: storeIn(store, folder), onEvent: onPrinted },
      given,
    );
    counties.push(Object.assign(stage, { name, folder }));
  }
  await office.post(
    counties.map(({ view, name, folder }) => ({
      type: 'listing',
      election: view.state.election,
      name,
      folder,
      url: '',
    })),
  );
  return {
    ...{ seed, options, office, secret, counties, packet: [], random: randomOf('state') },
    tell: (event) => onEvent?.(event),
    plain: plain.map((electorate, i) => {
      const name = countyName(counties.length + i);
      return { name, electorate, signer: createSigner(randomOf(name).bytes(32)) };
    }),
  };
}

/** Takes every county through these steps, both included. */
export async function runCounties({ counties, tell }: StateStage, first: StepId, last: StepId): Promise<void> {
  const ids = STEPS.map(({ id }) => id);
  for (const step of ids.slice(ids.indexOf(first), ids.indexOf(last) + 1)) {
    for (const [done, county] of counties.entries()) {
      tell({ type: 'progress', step, done, total: counties.length });
      await runSteps(county, step, step);
    }
    tell({ type: 'done', step, summary: `Done in ${counted(counties.length, 'county', 'counties')}.` });
  }
}
