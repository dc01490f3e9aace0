import type { Backend } from '../backend.js';
import { EmbeddedQueue } from './queue.js';
import { EmbeddedStore } from './store.js';
import { openTables } from './tables.js';

export async function openEmbeddedBackend(folder: string): Promise<Backend> {
  const tables = await openTables(folder);
  const store = new EmbeddedStore(tables);
  const queue = new EmbeddedQueue();
  store.events.on('cancelled', (id, index) => index === undefined && queue.withdraw(id));
  const unfinished = store.openSubmissions().map(({ submission }) => submission);
  unfinished.sort((first, second) => first.createdAt.localeCompare(second.createdAt));
  for (const submission of unfinished) queue.enqueue(submission);
  return { store, queue, close: () => tables.root.close() };
}
