import type { GridPoint } from '../grid/grid.js';
import { describeOperation } from '../grid/operation.js';
import type { Operation } from '../network/result.js';
import { withLeeway } from '../proof/leeway.js';
import { findRoot, isRoot, type Refutation } from '../proof/root.js';
import { checkOperation } from '../verify/index.js';
import type { Effort } from './effort.js';
import type { Task } from './task.js';
import { Contest } from './turns.js';

/** `closest` is a point of the unreduced grid. */
export type Outcome =
  | { verdict: 'feasible'; operation: Operation }
  | ({ verdict: 'infeasible'; closest?: GridPoint } & Refutation)
  | { verdict: 'undecided'; closest?: GridPoint };

/**
 * Looks for an operation within the limits as given, and for a proof against them with leeway, in turns.
 * Only the verifier says `feasible`.
 */
export function decide(task: Task, effort: Effort): Outcome {
  const { grid, instance, compressors, options } = task;
  const lenientRoot = () => findRoot(withLeeway(grid), options);
  const strictRoot = findRoot(grid, options);
  const root = isRoot(strictRoot) ? strictRoot : lenientRoot();
  if (!isRoot(root)) return { verdict: 'infeasible', ...root };

  const contest = new Contest(root, root === strictRoot ? lenientRoot : () => root, options, effort);
  while (!contest.isOver && !effort.isOverdue) {
    const point = contest.turn();
    if (!point) continue;
    const operation = describeOperation(instance, point);
    const violations = checkOperation(instance, operation, compressors);
    if (violations.length === 0) return { verdict: 'feasible', operation };
    if (!options.keepFlowLimits && violations.every(({ law }) => law === 'flow-range')) {
      return decide({ ...task, options: { ...options, keepFlowLimits: true } }, effort);
    }
  }
  const { refutation, closest } = contest;
  return refutation ? { verdict: 'infeasible', ...refutation, closest } : { verdict: 'undecided', closest };
}
