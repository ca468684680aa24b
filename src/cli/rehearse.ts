import { existsSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import type { Method } from '../lib/audit/method';
import { InputError } from '../lib/base/errors';
import { MemoryStore } from '../lib/board/memory-store';
import { readAs, readDefinition } from '../lib/formats/read';
import { ATTACK_NAMES, ATTACKS, isAttack, ROLES, type AttackName } from '../lib/rehearsal/attack-list';
import type { Witnessed } from '../lib/rehearsal/attacks/plot';
import { servicesOf, type Cast } from '../lib/rehearsal/cast';
import { rehearseUntil } from '../lib/rehearsal/rehearse';
import { optionsFor, rehearseAttack, type AttackResult } from '../lib/rehearsal/rehearse-attack';
import { rehearseStateUntil } from '../lib/rehearsal/rehearse-state';
import { setStateStage } from '../lib/rehearsal/state-stage';
import { STEPS, type StopPoint } from '../lib/rehearsal/steps';
import type {
  PartialResult,
  RehearsalContext,
  RehearsalEvent,
  RehearsalOptions,
  RehearsalResult,
} from '../lib/rehearsal/types';
import { FolderStore } from '../lib/storage/folder-store';
import { writeKeyFile, type KeyFile } from '../lib/storage/key-file';
import { writeZip } from '../lib/storage/zip';
import { handCountLine } from '../lib/verify/hand-count-words';
import { withEngine } from './engine';
import { inputAt, onPath, streamTo } from './files';
import { auditTable, note, totalsTable, type Common, type Output } from './output';
import { withProgress, type ProgressBar } from './progress';
import { saveWitnessed } from './witnessed';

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
  counties?: number;
  plainCounties?: number;
}

async function optionsFrom(flags: RehearseFlags): Promise<RehearsalOptions> {
  const { voters, local, drop, seed, keepMinimumGroup, witnesses, attack } = flags;
  if (attack !== undefined && !isAttack(attack)) {
    throw new InputError(`--attack: there is no attack "${attack}". Choose from: ${ATTACK_NAMES.join(', ')}.`);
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
  if (event.type === 'stopped') bar.finish(`Stopped: ${event.summary}`);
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
  await onPath(path, () => writeZip(packet, streamTo(path)));
}

type Keys = [name: string, key: KeyFile][];

const keysOf = ({ board, witnesses }: Pick<Cast, 'board' | 'witnesses'>, name: string, prefix = ''): Keys => [
  [name, board],
  ...witnesses.map((witness, i): Keys[number] => [`${prefix}witness-${i + 1}`, witness]),
];

type Played = Omit<PartialResult, 'totals'> & Partial<Pick<AttackResult, 'totals' | 'witnessed'>>;

/** One county or a state's, and the keys that would put its boards in service. */
async function play(
  { counties, plainCounties, stopAfter = 'audit' }: RehearseFlags,
  options: RehearsalOptions,
  context: RehearsalContext,
): Promise<{ rehearsal: Played; services: Keys }> {
  if (counties === undefined) {
    if (plainCounties) throw new InputError('--plain-counties needs --counties.');
    const { attack } = options;
    const attacked = attack && stopAfter === 'audit' ? optionsFor({ ...options, attack }) : undefined;
    const rehearsal = await (attacked ? rehearseAttack(attacked, context) : rehearseUntil(stopAfter, options, context));
    return {
      rehearsal,
      services: keysOf(servicesOf(context.engine.group, rehearsal.seed, attacked ?? options), 'board'),
    };
  }
  const stage = await setStateStage({ ...options, counties, plainCounties }, context);
  const office: KeyFile = { role: 'board', name: stage.office.directory.charter.origin, seed: stage.secret };
  return {
    rehearsal: await rehearseStateUntil(stage, stopAfter),
    services: [
      ['directory', office],
      ...stage.counties.flatMap(({ cast, folder }) => keysOf(cast, folder, `${folder}-`)),
    ],
  };
}

const quoted = (path: string): string => (/^[\w./:=,\\-]+$/.test(path) ? path : JSON.stringify(path));

const ENDINGS = {
  open: 'The audit is still open.',
  confirmed: 'The audit confirms the result.',
  'hand-count': 'The audit calls for a hand count.',
  stopped: 'The election stopped before its audit was finished.',
};

const attackList = (): string[] =>
  ROLES.flatMap((role) => [
    role,
    ...ATTACK_NAMES.filter((name) => ATTACKS[name].role === role).map((name) => `  ${name}: ${ATTACKS[name].about}`),
  ]);

function attackLines(name: AttackName, witnessed: Witnessed): string[] {
  const { about, caught } = ATTACKS[name];
  if (!caught) return [];
  const more =
    Object.keys(witnessed).length > 0
      ? ['The record alone does not show it, so the command adds what someone saw or kept.']
      : [];
  return [`Attack: ${about}`, `The check "${caught.check}" should fail, and blame ${caught.blame}.`, ...more, ''];
}

export async function rehearseCommand(flags: RehearseFlags): Promise<Output> {
  if (flags.attack === 'list') return { json: { attacks: ATTACK_NAMES }, lines: attackList() };
  if (flags.out === undefined) throw new InputError('--out is missing: say which folder to write the record in.');
  const { out, stopAfter = 'audit' } = flags;
  const [record, packet, keys, sticker, seen] = ['record', 'packet.zip', 'keys', 'sticker.txt', 'witnessed'].map(
    (name) => join(out, name),
  );
  const taken = [record, packet, keys, sticker, seen].find((path) => existsSync(path));
  if (taken) throw new InputError(`${taken} already exists. Choose another --out, or move it away.`);
  const options = await optionsFrom(flags);
  let code: string | undefined;

  const {
    packet: files,
    backend,
    witnessed = {},
    ...result
  } = await withEngine(flags, (engine) =>
    withProgress(async (bar) => {
      // A rehearsal can be run again, so it does not wait for the disk after each file.
      const store = new FolderStore(record, { durable: false });
      const onEvent = (event: RehearsalEvent): void => {
        if (event.type === 'printed') code ??= event.sticker.code;
        show(bar, event);
      };
      const context = { engine, store, onEvent };
      const { rehearsal, services } = await onPath(record, () => play(flags, options, context));
      for (const [name, key] of services) await writeKeyFile(join(keys, `${name}.key`), key);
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
  if (!files || !audit) {
    const witnesses = options.witnesses ? ' --witness URL' : '';
    const boards = quoted(flags.counties ? keys : join(keys, 'board.key'));
    const serve = `  merge-vote serve ${quoted(record)} --key ${boards}${witnesses}`;
    return {
      json: { ...json, stoppedAfter: stopAfter },
      lines: [...heading, ...places, '', `Stopped after "${stopAfter}". To put the board in service:`, serve],
    };
  }

  await savePacket(packet, files);
  const contests = audit.contests.map(({ history, ...contest }) => ({ ...contest, sampled: history.length }));
  const more = await saveWitnessed(seen, witnessed);
  const verify = (path: (name: string) => string): string[] => [
    'verify',
    path(record),
    '--packet',
    path(packet),
    ...more.flags,
  ];
  const name = options.attack;
  const attack = name && {
    name,
    expected: ATTACKS[name].caught,
    files: more.files,
    verify: verify((path) => resolve(path)),
  };
  return {
    json: { ...json, packet: resolve(packet), audit: { ...audit, contests }, ...(attack && { attack }) },
    lines: [
      ...heading,
      ...(totals ? [...totalsTable({ ...(tally && { Remote: tally }), Total: totals }), ''] : []),
      ...(audit.rounds > 0 ? [...auditTable(audit), ''] : []),
      ENDINGS[audit.outcome],
      ...audit.contests.flatMap(({ name, handCount }) => (handCount ? [handCountLine({ name, ...handCount })] : [])),
      '',
      ...[...places, `Packet       ${packet}`, ''],
      ...(name ? attackLines(name, witnessed) : []),
      ...['To check it as an observer would:', `  merge-vote ${verify(String).map(quoted).join(' ')}`],
    ],
  };
}
