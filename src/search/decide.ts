import type { GridPoint } from '../grid/grid.js';
import { describeOperation } from '../grid/operation.js';
import { withAllModes, withChoicesOf } from '../grid/restrict.js';
import type { Operation } from '../network/result.js';
import { findRoot, Prover, tighten, type Refutation } from '../proof/index.js';
import { checkOperation } from '../verify/index.js';
import type { Effort } from './effort.js';
import { polishOn } from './polish.js';
import { Repair } from './repair.js';
import type { Task } from './task.js';
import { Turns } from './turns.js';

/** `closest` is a point of the unreduced grid. */
export type NotFeasible = (Refutation | { verdict: 'undecided' }) & { closest?: GridPoint };
export type Decided = { verdict: 'feasible'; operation: Operation; point: GridPoint } | NotFeasible;

/**
 * Looks for an operation and for a proof. Only the verifier says `feasible`, and only the prover the opposite.
 * `near` is a point of the task's grid whose switching is tried first.
 */
export function decide(task: Task, effort: Effort, near?: GridPoint): Decided {
  const { grid, instance, compressors, options } = task;
  for (const point of near ? reuses(task, near, effort) : []) {
    const operation = describeOperation(instance, point);
    if (checkOperation(instance, operation, compressors).length === 0)
      return { verdict: 'feasible', operation, point };
  }
  const prover = new Prover(instance, grid, options, effort);
  // An operation within the limits as given is preferred to one that needs the tolerance.
  const root = findRoot(grid, options) ?? prover.root();
  const turns = root && new Turns(root, prover, options, effort);
  const repair = new Repair(task, effort);
  while (turns && !prover.refutation && !(turns.isOver && repair.isExhausted) && !effort.isOverdue) {
    const point = turns.isOver || repair.isDue ? repair.step(turns.closest) : turns.next();
    if (!point) continue;
    const operation = describeOperation(instance, point);
    const violations = checkOperation(instance, operation, compressors);
    if (violations.length === 0) return { verdict: 'feasible', operation, point };
    if (!options.keepFlowLimits && violations.every(({ law }) => law === 'flow-range')) {
      return decide({ ...task, options: { ...options, keepFlowLimits: true } }, effort);
    }
  }
  return { ...(prover.refutation ?? { verdict: 'undecided' }), closest: turns?.closest };
}

/** The point as it is, and then its switching with new pressures and flows. */
function* reuses({ grid, options }: Task, given: GridPoint, effort: Effort): Generator<GridPoint> {
  const near = withAllModes(grid, given);
  if (!near) return;
  yield near;
  const fixed = tighten(withChoicesOf(grid, near), { effort });
  const polished = fixed && polishOn(fixed, near, options, effort);
  if (polished) yield polished.point;
}
