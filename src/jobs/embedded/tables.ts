import type { RootDatabase } from 'lmdb';
import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import type { JobState, Lane, NetworkRecord, Submission, SubmissionState } from '../backend.js';
import { DATA_FORMAT, DataFormatError, type NetworkPart } from '../data-format.js';
import { placeOf } from '../progress.js';
import { BlobFiles, type Extent } from './blob-files.js';
import { claimFolder } from './claim.js';

/** Its state is never `running`, which only the memory of the server knows. */
export interface JobRow extends JobState {
  tries: number;
  input: Extent;
  summary?: Extent;
  full?: Extent;
}

export type Tables = ReturnType<typeof tablesOf>;

export const listKey = (submission: Submission): [Lane, string] => [submission.lane, placeOf(submission)];

export async function openTables(folder: string) {
  await mkdir(join(folder, 'blobs'), { recursive: true });
  const root = await claimFolder(folder);
  try {
    const settings = root.openDB<number, string>({ name: 'settings' });
    const format = settings.get('format');
    if (format !== undefined && format !== 1 && format !== DATA_FORMAT)
      throw new DataFormatError(folder, format);
    const tables = tablesOf(root, folder);
    if (format !== DATA_FORMAT) {
      root.transactionSync(() => {
        for (const { value } of tables.submissions.getRange())
          tables.listed.putSync(listKey(value.submission), true);
        settings.putSync('format', DATA_FORMAT);
      });
    }
    return tables;
  } catch (error) {
    await root.close();
    throw error;
  }
}

function tablesOf(root: RootDatabase, folder: string) {
  return {
    root,
    blobs: new BlobFiles(join(folder, 'blobs')),
    networks: root.openDB<NetworkRecord, string>({ name: 'networks' }),
    networkFiles: root.openDB<Partial<Record<NetworkPart, Uint8Array>>, string>({ name: 'network-files' }),
    submissions: root.openDB<SubmissionState, string>({ name: 'submissions' }),
    jobs: root.openDB<JobRow, [submission: string, index: number]>({ name: 'jobs' }),
    /** Submission ids by idempotency key. */
    keys: root.openDB<string, string>({ name: 'keys' }),
    listed: root.openDB<true, [Lane, place: string]>({ name: 'listed' }),
    /** When the folder was last seen to be writable. */
    probes: root.openDB<number, 'last'>({ name: 'probes' }),
    // A submission is in one of the next four.
    /** When inputs last arrived. */
    staged: root.openDB<number, string>({ name: 'staged' }),
    open: root.openDB<true, string>({ name: 'open' }),
    expiring: root.openDB<true, [expiresAt: number, submission: string]>({ name: 'expiring' }),
    /** Those without `ttlSeconds`. */
    ended: root.openDB<true, [endedAt: number, submission: string]>({ name: 'ended' }),
  };
}
