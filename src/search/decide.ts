import type { GridPoint } from '../grid/grid.js';
import { describeOperation } from '../grid/operation.js';
import { withAllModes, withChoicesOf } from '../grid/restrict.js';
import type { Operation } from '../network/result.js';
import { findRoot, Prover, tighten, type Refutation } from '../proof/index.js';
import { checkOperation } from '../verify/index.js';
import { CloseUps } from './close-ups.js';
import type { Effort } from './effort.js';
import { sizeOf } from './grid-size.js';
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
  const reused = near && withSwitchingOf(task, near, effort);
  if (reused) return reused;
  const prover = new Prover(instance, grid, options, effort);
  // An operation within the limits as given is preferred to one that needs the tolerance.
  const root = findRoot(grid, options) ?? prover.root();
  const size = sizeOf(grid);
  const turns = root && new Turns(root, prover, options, effort, size);
  const repair = new Repair(task, effort);
  const closeUps = new CloseUps(prover, options, effort, size);
  while (turns && !prover.refutation && !(turns.isOver && repair.isExhausted) && !effort.isOverdue) {
    if (closeUps.isDue) {
      closeUps.step(turns.missed);
      continue;
    }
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

/** The point as it is, or else its switching with new pressures and flows, if that is verified. */
export function withSwitchingOf(
  { grid, instance, compressors, options }: Task,
  given: GridPoint,
  effort: Effort,
) {
  const verified = (point?: GridPoint) => {
    const operation = point && describeOperation(instance, point);
    const isVerified = operation && checkOperation(instance, operation, compressors).length === 0;
    return isVerified ? { verdict: 'feasible' as const, operation, point } : undefined;
  };
  const near = withAllModes(grid, given);
  const polished = () => {
    const fixed = near && tighten(withChoicesOf(grid, near), { effort });
    return fixed && polishOn(fixed, near, options, effort)?.point;
  };
  return verified(near) ?? verified(polished());
}
