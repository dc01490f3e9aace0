import type { Network } from '../network/network.js';
import { preempt } from '../search/preempt.js';

/** Work that has not ended by itself so long after its deadline is ended by force: a share of the limit, or milliseconds. */
const GRACE = { share: 0.04, least: 50 };
/** In a smaller network every step is short, and a timer's thread would cost more than the verdict. */
const LEAST_PREEMPTED_ARCS = 300;

/** Gives a function that runs work to a deadline, a value of `performance.now()`. `limit` is in milliseconds. */
export function timeKeeper({ arcs }: Network, limit: number) {
  const grace = Math.max(GRACE.share * limit, GRACE.least);
  return <Result>(deadline: number, work: () => Result): Result | undefined =>
    arcs.length < LEAST_PREEMPTED_ARCS ? work() : preempt(deadline + grace, work);
}
