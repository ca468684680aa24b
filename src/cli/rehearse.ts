import { createWriteStream, existsSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { Writable } from 'node:stream';
import type { Method } from '../lib/audit/method';
import { InputError } from '../lib/base/errors';
import { MemoryStore } from '../lib/board/memory-store';
import { readAs, readDefinition } from '../lib/formats/read';
import { ATTACKS, isAttack } from '../lib/rehearsal/attack-list';
import { servicesOf } from '../lib/rehearsal/cast';
import { rehearseUntil } from '../lib/rehearsal/rehearse';
import { STEPS, type StopPoint } from '../lib/rehearsal/steps';
import type { RehearsalEvent, RehearsalOptions, RehearsalResult } from '../lib/rehearsal/types';
import { FolderStore } from '../lib/storage/folder-store';
import { writeKeyFile } from '../lib/storage/key-file';
import { writeZip } from '../lib/storage/zip';
import { withEngine } from './engine';
import { inputAt, onPath } from './files';
import { handCountLine } from '../lib/verify/hand-count-words';
import { auditTable, note, totalsTable, type Common, type Output } from './output';
import { withProgress, type ProgressBar } from './progress';

export interface RehearseFlags
  extends
    Common,
    Pick<
      RehearsalOptions,
      'voters' | 'local' | 'drop' | 'seed' | 'keepMinimumGroup' | 'witnesses' | 'variant' | 'pack'
    > {
  riskFunction: Method['risk'];
  sampler: Method['sampler'];
  stopAfter?: StopPoint;
  out?: string;
  election?: string;
  votes?: string;
  attack?: string;
}

async function optionsFrom(flags: RehearseFlags): Promise<RehearsalOptions> {
  const { voters, local, drop, seed, keepMinimumGroup, witnesses, attack } = flags;
  if (attack !== undefined && !isAttack(attack)) {
    throw new InputError(`--attack: there is no attack "${attack}". Choose from: ${Object.keys(ATTACKS).join(', ')}.`);
  }
  const election = flags.election === undefined ? undefined : await readDefinition(await inputAt(flags.election));
  const { definition, guardians, quorum, mixers } = election ?? {};
  const votes =
    flags.votes === undefined ? undefined : await readAs('cvr', await inputAt(flags.votes), { election: definition });
  for (const warning of [...(election?.warnings ?? []), ...(votes?.warnings ?? [])]) note(`Warning: ${warning}`);
  return {
    voters,
    local,
    drop,
    seed,
    keepMinimumGroup,
    witnesses,
    variant: flags.variant,
    pack: flags.pack,
    method: { risk: flags.riskFunction, sampler: flags.sampler },
    attack,
    definition,
    guardians,
    quorum,
    mixers,
    votes,
  };
}

function show(bar: ProgressBar, event: RehearsalEvent): void {
  if (event.type === 'attack') bar.finish(`Attack: ${event.summary}`);
  if (event.type !== 'progress' && event.type !== 'done') return;
  const number = STEPS.findIndex(({ id }) => id === event.step);
  const title = `${String(number + 1).padStart(2)}/${STEPS.length} ${STEPS[number].title}`;
  if (event.type === 'progress') return bar.update(title, event.done, event.total);
  bar.finish(title);
  note(`      ${event.summary}`);
}

async function savePacket(path: string, files: RehearsalResult['packet']): Promise<void> {
  const packet = new MemoryStore();
  await packet.write(files);
  await onPath(path, () => writeZip(packet, Writable.toWeb(createWriteStream(path)) as WritableStream<Uint8Array>));
}

const quoted = (path: string): string => (/^[\w./:\\-]+$/.test(path) ? path : JSON.stringify(path));

export async function rehearseCommand(flags: RehearseFlags): Promise<Output> {
  if (flags.attack === 'list') {
    const lines = Object.entries(ATTACKS).map(([name, about]) => `${name}: ${about}`);
    return { json: { attacks: Object.keys(ATTACKS) }, lines };
  }
  if (flags.out === undefined) throw new InputError('--out is missing: say which folder to write the record in.');
  const { out, stopAfter = 'audit' } = flags;
  const [record, packet, keys, sticker] = ['record', 'packet.zip', 'keys', 'sticker.txt'].map((name) =>
    join(out, name),
  );
  const taken = [record, packet, keys, sticker].find((path) => existsSync(path));
  if (taken) throw new InputError(`${taken} already exists. Choose another --out, or move it away.`);
  const options = await optionsFrom(flags);
  let code: string | undefined;

  const {
    packet: files,
    backend,
    ...result
  } = await withEngine(flags, (engine) =>
    withProgress(async (bar) => {
      // A rehearsal can be run again, so it does not wait for the disk after each file.
      const store = new FolderStore(record, { durable: false });
      const onEvent = (event: RehearsalEvent): void => {
        if (event.type === 'printed') code = event.sticker.code;
        show(bar, event);
      };
      const context = { engine, store, onEvent };
      const rehearsal = await onPath(record, () => rehearseUntil(stopAfter, options, context));
      const { board, witnesses } = servicesOf(engine.group, rehearsal.seed, options);
      await writeKeyFile(join(keys, 'board.key'), board);
      for (const [i, witness] of witnesses.entries()) await writeKeyFile(join(keys, `witness-${i + 1}.key`), witness);
      return { ...rehearsal, backend: engine.group.backend };
    }),
  );
  const { tally, totals, audit, fingerprint, seed } = result;
  if (code) await onPath(sticker, () => writeFile(sticker, `${code}\n`));
  const json = {
    record: resolve(record),
    keys: resolve(keys),
    sticker: code ? resolve(sticker) : null,
    backend,
    ...result,
  };
  const heading = ['', 'REHEARSAL: software cards and seeded keys. This is not a real election.', ''];
  const places = [
    `Fingerprint  ${fingerprint}`,
    `Seed         ${seed}`,
    `Record       ${record}`,
    `Keys         ${keys}`,
    ...(code ? [`Sticker      ${sticker}`] : []),
  ];
  if (!files || !totals || !audit) {
    const witnesses = options.witnesses ? ' --witness URL' : '';
    const serve = `  merge-vote serve ${quoted(record)} --key ${quoted(join(keys, 'board.key'))}${witnesses}`;
    return {
      json: { ...json, stoppedAfter: stopAfter },
      lines: [...heading, ...places, '', `Stopped after "${stopAfter}". To put the board in service:`, serve],
    };
  }

  await savePacket(packet, files);
  const contests = audit.contests.map(({ history, ...contest }) => ({ ...contest, sampled: history.length }));
  return {
    json: { ...json, packet: resolve(packet), audit: { ...audit, contests } },
    lines: [
      ...heading,
      ...[...totalsTable({ ...(tally && { Remote: tally }), Total: totals }), '', ...auditTable(audit), ''],
      audit.outcome === 'confirmed' ? 'The audit confirms the result.' : 'The audit calls for a hand count.',
      ...audit.contests.flatMap(({ name, handCount }) => (handCount ? [handCountLine({ name, ...handCount })] : [])),
      '',
      ...[...places, `Packet       ${packet}`],
      ...['', 'To check it as an observer would:', `  merge-vote verify ${quoted(record)} --packet ${quoted(packet)}`],
    ],
  };
}
