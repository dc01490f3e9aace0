import { open, type RootDatabase } from 'lmdb';
import { join } from 'node:path';
import { StartError } from '../start-error.js';

/** Opens a folder's database. The queue lives in one process's memory, so a second server is refused. */
export async function claimFolder(folder: string): Promise<RootDatabase> {
  // Without overlapping syncs, a transaction is on disk when its promise resolves.
  // Batching by event turn makes a promise that nobody can catch, and a full disk would end the process.
  const root = open({ path: join(folder, 'index.mdb'), overlappingSync: false, eventTurnBatching: false });
  root.get('any');
  // LMDB tells live readers from dead ones by file locks, so a crash leaves nothing to clean up.
  root.readerCheck();
  const readers = [...root.readerList().matchAll(/^\s*(\d+)/gm)].map(([, pid]) => Number(pid));
  const other = readers.find((pid) => pid !== process.pid);
  if (other === undefined) return root;
  await root.close();
  throw new StartError(
    `${folder} is in use by process ${other}. Give each server its own --data-dir, or let them share --redis.`,
  );
}
