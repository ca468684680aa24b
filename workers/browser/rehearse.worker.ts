import { MemoryStore } from '../../src/lib/board/memory-store';
import type { Source } from '../../src/lib/board/store';
import type { CountyFile } from '../../src/lib/formats/read';
import { rehearse } from '../../src/lib/rehearsal/rehearse';
import type { RehearsalEvent } from '../../src/lib/rehearsal/types';
import { writeZip } from '../../src/lib/storage/zip';
import type { Settings } from '../../src/lib/ui/rehearsal/settings';
import { advance, NEW_STORY, type Rehearsal, type Story } from '../../src/lib/ui/rehearsal/story';
import { createPool } from '../pool';
import type { Crew } from './crew';
import { serve, startKernel } from './worker-side';

async function readVotes(file: File): Promise<Extract<CountyFile, { kind: 'cvr' }>> {
  const { readAs } = await import('../../src/lib/formats/read');
  return readAs('cvr', { name: file.name, files: [{ name: file.name, blob: file }] });
}

async function zipFile(source: Source, name: string): Promise<File> {
  const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>();
  const [blob] = await Promise.all([new Response(readable).blob(), writeZip(source, writable)]);
  return new File([blob], name, { type: 'application/zip' });
}

const api = {
  async run(crew: Crew, settings: Settings, onStory: (story: Story) => void): Promise<Rehearsal> {
    const engine = createPool(await startKernel(crew.kernel), crew.ports);
    const votes = settings.votes && (await readVotes(settings.votes));
    const store = new MemoryStore();
    let story = NEW_STORY;
    const onEvent = (event: RehearsalEvent): void => onStory((story = advance(story, event)));
    const { packet, ...result } = await rehearse({ ...settings, votes }, { engine, store, onEvent });

    const packetStore = new MemoryStore();
    await packetStore.write(packet);
    return {
      settings,
      warnings: votes?.warnings ?? [],
      story,
      result,
      record: await zipFile(store, 'rehearsal-record.zip'),
      packet: await zipFile(packetStore, 'rehearsal-packet.zip'),
    };
  },
};

export type RehearseWorker = typeof api;
serve(api);
