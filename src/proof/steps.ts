/** A computation that pauses now and then, so that its caller can share out the time. */
export type Steps<Result> = Generator<undefined, Result, undefined>;

/** Runs a computation to its end; undefined if `performance.now()` passes the deadline first. */
export function finish<Result>(steps: Steps<Result>, deadline = Infinity): Result | undefined {
  while (performance.now() < deadline) {
    const step = steps.next();
    if (step.done) return step.value;
  }
  return undefined;
}

/** Work is counted and never timed, so that the same input takes the same path on every machine. */
export interface Meter {
  /** In units of about a third of a microsecond. */
  work: number;
}

export const WORK_PER_MILLISECOND = 3000;

/** Long enough for a computation's data to settle in the cache. */
const TURN = 4 * WORK_PER_MILLISECOND;

/**
 * Gives several computations their shares of work, and returns the results of those that have ended: all of them,
 * or as many as there are when the last one is decisive.
 */
export function* interleave<Result>(
  computations: readonly Steps<Result>[],
  meter: Meter,
  isDecisive: (result: Result) => boolean,
  shareOf: (place: number, round: number) => number = () => 1,
): Steps<Result[]> {
  const results: Result[] = [];
  const running = new Set(computations.map((steps, place) => ({ steps, place, credit: 0 })));
  for (let round = 0; running.size > 0; round++) {
    for (const each of running) {
      for (each.credit += TURN * shareOf(each.place, round); each.credit > 0; yield) {
        const before = meter.work++;
        const step = each.steps.next();
        each.credit -= meter.work - before;
        if (!step.done) continue;
        results.push(step.value);
        if (isDecisive(step.value)) return results;
        running.delete(each);
        break;
      }
    }
  }
  return results;
}

/** Is charged the work, in about milliseconds. Its deadline is a value of `performance.now()`. */
export interface Budget {
  work: number;
  readonly deadline: number;
}
