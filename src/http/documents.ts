// The bodies of answers. Stored results are JSON already, and are spliced in without being parsed.

import type { JobKey, Store, SubmissionState } from '../jobs/backend.js';
import { decompress } from '../jobs/data-format.js';
import { finishedJobs, isOpen } from '../jobs/progress.js';
import { UNNAMED } from '../jobs/upload.js';
import type { FailedFile } from '../network/result.js';
import { OUTCOMES } from '../report/counts.js';
import type { FoundValidation } from './find.js';
import { notFound } from './problem.js';
import type { Batch, Validation } from './schemas/jobs.js';
import type { Services } from './services.js';

function commonFields({ submission, endedAt }: SubmissionState, serverTtl: number) {
  const time = (offset: number) =>
    endedAt === undefined ? undefined : new Date(endedAt + offset).toISOString();
  const { kind = 'validate', network, options, keyName: key, createdAt, ttlSeconds = serverTtl } = submission;
  return { kind, network, options, key, createdAt, endedAt: time(0), expiresAt: time(ttlSeconds * 1000) };
}

export function batchDocument({ settings }: Services, state: SubmissionState): Batch {
  const { submission, status, counts, cancelled } = state;
  const { id, total, skipped } = submission;
  const finished = finishedJobs(state);
  return {
    id,
    status,
    total,
    finished,
    counts,
    cancelled,
    skipped,
    ...commonFields(state, settings.resultTtl),
  };
}

/** Deflated JSON. Undefined unless the job has an outcome. */
export async function storedResult(store: Store, { submission, index }: JobKey, form: 'summary' | 'full') {
  const found = await store.results(submission, { from: index, count: 1, form, outcomes: OUTCOMES });
  return found.at(0)?.data;
}

export async function validationJson(
  { store, settings }: Services,
  { id, key, job, state }: FoundValidation,
  summary = false,
): Promise<string> {
  const status =
    isOpen(job.state) || job.state === 'cancelled' || job.state === 'failed' ? job.state : 'done';
  const document: Validation = {
    id,
    status,
    batch: state.submission.lane === 'batch' ? key.submission : undefined,
    file: job.name === UNNAMED ? undefined : job.name,
    ...commonFields(state, settings.resultTtl),
  };
  if (status !== 'done' && status !== 'failed') return JSON.stringify(document);
  const data = await storedResult(store, key, summary ? 'summary' : 'full');
  if (!data) throw notFound('validation', id);
  const json = (await decompress(data)).toString();
  if (status === 'failed')
    return JSON.stringify({ ...document, error: (JSON.parse(json) as FailedFile).error });
  return `${JSON.stringify(document).slice(0, -1)},"result":${json}}`;
}
