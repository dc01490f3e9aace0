import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import type { JobState, NetworkRecord, SubmissionState } from '../backend.js';
import { DATA_FORMAT, DataFormatError, type NetworkPart } from '../data-format.js';
import { BlobFiles, type Extent } from './blob-files.js';
import { claimFolder } from './claim.js';

/** Its state is never `running`, which only the memory of the server knows. */
export interface JobRow extends JobState {
  tries: number;
  input: Extent;
  summary?: Extent;
  full?: Extent;
}

export type Tables = Awaited<ReturnType<typeof openTables>>;

export async function openTables(folder: string) {
  await mkdir(join(folder, 'blobs'), { recursive: true });
  const root = await claimFolder(folder);
  try {
    const settings = root.openDB<number, string>({ name: 'settings' });
    const format = settings.get('format');
    if (format !== undefined && format !== DATA_FORMAT) throw new DataFormatError(folder, format);
    if (format === undefined) settings.putSync('format', DATA_FORMAT);
  } catch (error) {
    await root.close();
    throw error;
  }
  return {
    root,
    blobs: new BlobFiles(join(folder, 'blobs')),
    networks: root.openDB<NetworkRecord, string>({ name: 'networks' }),
    networkFiles: root.openDB<Partial<Record<NetworkPart, Uint8Array>>, string>({ name: 'network-files' }),
    submissions: root.openDB<SubmissionState, string>({ name: 'submissions' }),
    jobs: root.openDB<JobRow, [submission: string, index: number]>({ name: 'jobs' }),
    /** Submission ids by idempotency key. */
    keys: root.openDB<string, string>({ name: 'keys' }),
    // A submission is in one of the next three.
    /** When inputs last arrived. */
    staged: root.openDB<number, string>({ name: 'staged' }),
    open: root.openDB<true, string>({ name: 'open' }),
    ended: root.openDB<true, [endedAt: number, submission: string]>({ name: 'ended' }),
  };
}
