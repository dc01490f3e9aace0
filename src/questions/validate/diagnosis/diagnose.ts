import type { GridPoint } from '../../../grid/grid.js';
import type { Bottleneck, Diagnosis, Operation } from '../../../network/result.js';
import { shortList } from '../../../proof/index.js';
import type { NotFeasible } from '../../../search/decide.js';
import type { Effort } from '../../../search/effort.js';
import type { Task } from '../../../search/task.js';
import { checkOperation } from '../../../verify/index.js';
import { closestOperation } from './closest-operation.js';
import { findShortfalls } from './shortfalls.js';

/** Why a nomination is not feasible: by a short chain of limits if there is one, else by the closest operation. */
export function diagnose(task: Task, found: NotFeasible, effort: Effort): Diagnosis {
  if (found.verdict === 'undecided') return { bottlenecks: findBottlenecks(task, found.closest, effort) };
  const chain = found.explain(effort.deadline);
  if (!chain)
    return { bottlenecks: findBottlenecks(task, found.closest, effort, found.suspects), proof: found.proof };
  return { bottlenecks: chain.bottlenecks, proof: { argument: chain.argument, cases: 1 } };
}

/** What the closest operation violates. A proof's suspects stand in where that shows nothing. */
export function findBottlenecks(
  task: Task,
  closest: GridPoint | undefined,
  effort: Effort,
  suspects: readonly string[] = [],
): Bottleneck[] {
  const operation = closestOperation(task, closest, effort);
  const shortfalls = findShortfalls(task.instance, operation);
  const found = shortfalls.length > 0 ? shortfalls : brokenLaws(task, operation);
  if (found.length === 0)
    return suspects.map((id) => ({ id, message: 'takes part in the conflicts of the proof' }));
  return shortList(found);
}

/** The worst first, down to a tenth of it. */
function brokenLaws({ instance, compressors }: Task, operation: Operation): Bottleneck[] {
  const violations = checkOperation(instance, operation, compressors)
    .filter(({ law }) => law !== 'reported-value')
    .sort((a, b) => b.excess - a.excess);
  return violations
    .filter(({ excess }) => excess >= violations[0].excess / 10)
    .map(({ id, message }) => ({ id, message: `${message} (in the closest operation found)` }));
}
