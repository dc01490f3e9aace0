import type { Lane, Store, SubmissionState } from './backend.js';
import { isOpen, placeOf } from './progress.js';

export const CURSOR_PATTERN = '^[0-9TZ:.-]{24}_[0-9a-f]{32}$';

/** Submissions read at once, and at most for one page. */
const STEP = 250;
const MOST_READ = 20_000;

export interface WorkQuery {
  network?: string;
  status?: SubmissionState['status'] | 'failed' | 'open';
  keyName?: string;
  limit: number;
  /** An earlier page's `next`. */
  after?: string;
}

/** A single validation fails with its job. A batch is done even if all of its jobs failed. */
const statusOf = ({ submission, status, counts }: SubmissionState) =>
  submission.lane === 'single' && counts.failed > 0 ? 'failed' : status;

/** The newest first. Where few match, a page may be short or empty and still have a `next`. */
export async function listWork(
  store: Store,
  lane: Lane,
  { network, status, keyName, limit, after }: WorkQuery,
): Promise<{ items: SubmissionState[]; next?: string }> {
  const onlyOpen = status === 'open' || status === 'queued' || status === 'running';
  const matches = (state: SubmissionState) =>
    (network === undefined || network === state.submission.network) &&
    (keyName === undefined || keyName === state.submission.keyName) &&
    (status === undefined || status === statusOf(state) || (status === 'open' && isOpen(state.status)));
  const items: SubmissionState[] = [];
  let before = after;
  for (let read = 0, step = limit + 1; read < MOST_READ; read += step, step = STEP) {
    const states = await store.list({ lane, onlyOpen, limit: step, before });
    items.push(...states.filter(matches));
    if (items.length > limit)
      return { items: items.slice(0, limit), next: placeOf(items[limit - 1].submission) };
    if (states.length < step) return { items };
    before = placeOf(states[step - 1].submission);
  }
  return { items, next: before };
}
