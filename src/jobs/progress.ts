import { OUTCOMES } from '../report/counts.js';
import type { JobKey, JobState, Submission, SubmissionState } from './backend.js';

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

/** Sorts submissions by their time, and tells apart those of the same millisecond. */
export const placeOf = ({ createdAt, id }: Submission) => `${createdAt}_${id}`;

export const timeAt = (place: string) => Date.parse(place.slice(0, place.indexOf('_')));

export const idAt = (place: string) => place.slice(place.indexOf('_') + 1);
