// From an id in a URL to what the store holds, or to a 404.

import type { JobKey, JobState, NetworkRecord, Store, Submission, SubmissionState } from '../jobs/backend.js';
import { notFound } from './problem.js';

export const ID_PATTERN = '^[0-9a-f]{32}$';
const ID = new RegExp(ID_PATTERN);

export interface FoundValidation {
  id: string;
  key: JobKey;
  job: JobState;
  state: SubmissionState;
}

/** A single validation has its submission's id; one in a batch has the batch's, and its place from 1 on. */
export const validationId = ({ id, lane }: Submission, index: number) =>
  lane === 'single' ? id : `${id}-${index + 1}`;

export async function findNetwork(store: Store, id: string): Promise<NetworkRecord> {
  const record = ID.test(id) ? await store.network(id) : undefined;
  if (!record) throw notFound('network', id);
  return record;
}

export async function findBatch(store: Store, id: string): Promise<SubmissionState> {
  const state = ID.test(id) ? await store.submission(id) : undefined;
  if (state?.submission.lane !== 'batch') throw notFound('batch', id);
  return state;
}

export async function findValidation(store: Store, id: string): Promise<FoundValidation> {
  const [submission, place = '1'] = id.split('-');
  const key = { submission, index: Number(place) - 1 };
  if (ID.test(submission) && Number.isInteger(key.index)) {
    // In this order, a job that is seen to have ended is counted in the state.
    const job = await store.job(key);
    const state = await store.submission(submission);
    if (
      job &&
      state &&
      key.index < state.submission.total &&
      validationId(state.submission, key.index) === id
    )
      return { id, key, job, state };
  }
  throw notFound('validation', id);
}
