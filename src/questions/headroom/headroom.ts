import { scaleFlows } from '../../network/adjust.js';
import type { Headroom } from '../../network/result.js';
import { decide, type Decided } from '../../search/decide.js';
import { Effort, trialWork } from '../../search/effort.js';
import { ownGas, withNomination, type Task } from '../../search/task.js';

const FIRST_STEP = 1.25;
/** A nomination without flows could be scaled without end. */
const LARGEST_FACTOR = 1000;
const PRECISION = 1.001;

/**
 * Grows the factor until a trial fails, then bisects. Feasible factors need not form one interval, and a
 * trial that stays undecided counts as failed, so a larger factor may exist.
 */
export function findHeadroom(task: Task, found: Decided, deadline: number) {
  if (found.verdict !== 'feasible') return {};
  let best: Headroom = { factor: 1, operation: found.operation };
  let failed = Infinity;
  while (best.factor < LARGEST_FACTOR && failed > best.factor * PRECISION && performance.now() < deadline) {
    const next = failed < Infinity ? (best.factor + failed) / 2 : Math.max(FIRST_STEP, best.factor ** 2);
    const factor = Number(Math.min(next, LARGEST_FACTOR).toPrecision(5));
    const scaled = withNomination(task, scaleFlows(task.instance.network, task.nomination, factor));
    const trial = decide(scaled, new Effort(deadline, trialWork(task.grid)));
    if (trial.verdict === 'feasible') best = { factor, operation: trial.operation, ...ownGas(scaled, task) };
    else failed = factor;
  }
  return { headroom: best };
}
