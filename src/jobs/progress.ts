import { OUTCOMES } from '../report/counts.js';
import type { JobKey, Submission, JobState, SubmissionState } from './backend.js';

export const isOpen = (
  status: SubmissionState['status'] | JobState['state'],
): status is 'queued' | 'running' => status === 'queued' || status === 'running';

export const finishedJobs = ({ counts }: SubmissionState) =>
  OUTCOMES.reduce((sum, outcome) => sum + counts[outcome], 0);

/** Where a job's file is stored. */
export const fileKey = ({ id, total, fansOut }: Submission, index: number): JobKey => ({
  submission: id,
  index: fansOut ? total : index,
});
