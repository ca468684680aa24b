import { MemoryStore } from '../../src/lib/board/memory-store';
import type { Source } from '../../src/lib/board/store';
import type { CountyFile } from '../../src/lib/formats/read';
import { ATTACKS } from '../../src/lib/rehearsal/attack-list';
import { rehearse, rehearseUntil } from '../../src/lib/rehearsal/rehearse';
import { rehearseAttack, verifyAttacked } from '../../src/lib/rehearsal/rehearse-attack';
import type { StopPoint } from '../../src/lib/rehearsal/steps';
import { trainingKeysOf } from '../../src/lib/rehearsal/training-keys';
import type { RehearsalEvent } from '../../src/lib/rehearsal/types';
import type { Training } from '../../src/lib/rehearsal/training';
import { writeZip } from '../../src/lib/storage/zip';
import type { Settings } from '../../src/lib/ui/rehearsal/settings';
import { STOPS } from '../../src/lib/ui/rehearsal/stops';
import { advance, NEW_STORY, type Rehearsal, type Story } from '../../src/lib/ui/rehearsal/story';
import { createPool } from '../pool';
import type { Crew } from './crew';
import { serve, startKernel } from './worker-side';
import { writtenFile } from './written-file';

async function readVotes(file: File): Promise<Extract<CountyFile, { kind: 'cvr' }>> {
  const { readAs } = await import('../../src/lib/formats/read');
  return readAs('cvr', { name: file.name, files: [{ name: file.name, blob: file }] });
}

const zipFile = (source: Source, name: string): Promise<File> =>
  writtenFile(name, (output) => writeZip(source, output));

const api = {
  async run(crew: Crew, settings: Settings, onStory: (story: Story) => void): Promise<Rehearsal> {
    const engine = createPool(await startKernel(crew.kernel), crew.ports);
    const votes = settings.votes && (await readVotes(settings.votes));
    const store = new MemoryStore();
    let story = NEW_STORY;
    const onEvent = (event: RehearsalEvent): void => onStory((story = advance(story, event)));
    const [{ attack }, options, context] = [settings, { ...settings, votes }, { engine, store, onEvent }];
    const played = attack
      ? await rehearseAttack({ ...options, attack }, context)
      : { ...(await rehearse(options, context)), witnessed: {} };
    const { packet, witnessed, ...result } = played;
    const report = attack && ATTACKS[attack].caught ? await verifyAttacked(engine, store, played) : undefined;

    const packetStore = new MemoryStore();
    await packetStore.write(packet);
    return {
      settings,
      warnings: votes?.warnings ?? [],
      story,
      result,
      witnessed,
      failures: report?.checks.filter(({ status }) => status === 'fail'),
      record: await zipFile(store, 'rehearsal-record.zip'),
      packet: await zipFile(packetStore, 'rehearsal-packet.zip'),
    };
  },

  async train(crew: Crew, settings: Settings, stop: StopPoint, onStory: (story: Story) => void): Promise<Training> {
    const engine = createPool(await startKernel(crew.kernel), crew.ports);
    const options = { ...settings, votes: settings.votes && (await readVotes(settings.votes)) };
    const store = new MemoryStore();
    let [story, summary] = [NEW_STORY, ''];
    const onEvent = (event: RehearsalEvent): void => {
      if (event.type === 'done') summary = event.summary;
      onStory((story = advance(story, event)));
    };
    let paper!: Training['paper'];
    const { seed, fingerprint } = await rehearseUntil(stop, options, { engine, store, onEvent }, (stage) => {
      const { mail, opened, boxed, packet } = stage;
      paper = { mail, opened, boxed, packet, local: stage.electorate.local };
    });
    return {
      ...{ id: crypto.randomUUID(), seed, fingerprint, paper, stage: `${summary} ${STOPS[stop]}.` },
      record: await zipFile(store, 'training-record.zip'),
      keys: trainingKeysOf(engine.group, seed, options),
    };
  },
};

export type RehearseWorker = typeof api;
serve(api);
