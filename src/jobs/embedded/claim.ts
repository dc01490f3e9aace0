import { open, type RootDatabase } from 'lmdb';
import { join } from 'node:path';
import { StartError } from '../start-error.js';

/** Opens a folder's database. The queue lives in one process's memory, so a second server is refused. */
export async function claimFolder(folder: string): Promise<RootDatabase> {
  // Without overlapping syncs, a transaction is on disk when its promise resolves.
  // Batching by event turn makes a promise that nobody can catch, and a full disk would end the process.
  const root = open({ path: join(folder, 'index.mdb'), overlappingSync: false, eventTurnBatching: false });
  const other = otherUser(root);
  if (other === undefined) return root;
  await root.close();
  const where = other === process.pid ? ', probably in another container' : '';
  throw new StartError(
    `${folder} is in use by process ${other}${where}. ` +
      'Give each server its own --data-dir, or let them share --redis.',
  );
}

/** Registers this process as a reader, and names any other. In another container, that may have the same id. */
function otherUser(root: RootDatabase): number | undefined {
  const [earlier] = readers(root);
  if (earlier !== undefined) return earlier;
  try {
    root.get('any');
  } catch (error) {
    // A reader locks the byte at its process id. If a twin got there first, lmdb retries and ends in a TypeError.
    if (readers(root).includes(process.pid)) return process.pid;
    throw error;
  }
  return readers(root).find((pid) => pid !== process.pid);
}

function readers(root: RootDatabase): number[] {
  // LMDB tells live readers from dead ones by file locks, so a crash leaves nothing to clean up.
  root.readerCheck();
  return [...root.readerList().matchAll(/^\s*(\d+)/gm)].map(([, pid]) => Number(pid));
}
