// What a tab's worker does with a county's files: reads them, settles them, and stores and reopens the cards.
import { openDB } from 'idb';
import { settleBallots } from '../../src/lib/formats/audit/ballots';
import { loadAuditFile } from '../../src/lib/formats/audit/load';
import { acceptSuggested } from '../../src/lib/formats/audit/mismatch';
import { reconcile } from '../../src/lib/formats/audit/reconcile';
import { readAs } from '../../src/lib/formats/read';

async function load(chosen) {
  const seconds = {};
  const timed = async (step, work) => {
    const start = performance.now();
    const result = await work();
    seconds[step] = (performance.now() - start) / 1000;
    return result;
  };
  const [definition, ...others] = chosen.map((blob) => ({ name: blob.name, files: [{ name: blob.name, blob }] }));
  const { definition: election } = await readAs('election', definition);
  const files = await timed('read', () => Promise.all(others.map((input) => loadAuditFile(input, { election }))));
  const inputs = { election, files };
  const ballots = await timed('settle', () =>
    settleBallots(inputs, acceptSuggested(reconcile(inputs, {}).mismatches, {})),
  );
  const store = await openDB('bench', 1, { upgrade: (database) => database.createObjectStore('all') });
  await timed('store', () => store.put('all', { files, ballots }, 0));
  const stored = await timed('reopen', () => store.get('all', 0));
  return { seconds, cards: stored.ballots.columns.style.length };
}

self.onmessage = ({ data }) => load(data).then(self.postMessage, (error) => self.postMessage({ error: error.stack }));
