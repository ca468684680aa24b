import type { Source } from '../../src/lib/board/store';
import { filesSource } from '../../src/lib/storage/files-source';
import { HttpSource } from '../../src/lib/storage/http-source';
import { openZip } from '../../src/lib/storage/zip';
import type { RecordInput } from '../../src/lib/ui/verify/request';

export async function openRecord(record: RecordInput): Promise<Source> {
  switch (record.kind) {
    case 'zip':
      return openZip(record.file, record.file.name);
    case 'folder':
      return filesSource(record.name, record.files);
    case 'url':
      return new HttpSource(record.url);
  }
}
