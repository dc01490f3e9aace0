import type { GridPoint } from '../../../grid/grid.js';
import type { Bottleneck, Diagnosis, Operation, Verdict } from '../../../network/result.js';
import { explainConflict } from '../../../proof/index.js';
import { pressuresStayMonotone } from '../../../proof/scope.js';
import type { Outcome } from '../../../search/decide.js';
import type { Effort } from '../../../search/effort.js';
import type { Task } from '../../../search/task.js';
import { checkOperation } from '../../../verify/index.js';
import { failureSummary } from '../summary.js';
import { closestOperation } from './closest-operation.js';
import { findShortfalls } from './shortfalls.js';

const MOST_BOTTLENECKS = 6;
const BEYOND_THE_LAWS =
  'The nomination allows pressures at which the gas laws fail, and no operation was found below them.';

export interface Failure {
  verdict: Verdict;
  summary: string;
  diagnosis: Diagnosis;
}

/** Why a nomination is not feasible: by a short chain of limits if there is one, else by the closest operation. */
export function diagnose(
  task: Task,
  outcome: Exclude<Outcome, { verdict: 'feasible' }>,
  effort: Effort,
): Failure {
  if (outcome.verdict === 'undecided') {
    const bottlenecks = findBottlenecks(task, outcome.closest, effort);
    return {
      verdict: 'undecided',
      summary: failureSummary('undecided', bottlenecks),
      diagnosis: { bottlenecks },
    };
  }
  const explanation = explainConflict(task.grid, effort.deadline);
  const proof = explanation ? { argument: explanation.argument, cases: 1 } : outcome.proof;
  const bottlenecks =
    explanation?.bottlenecks ?? findBottlenecks(task, outcome.closest, effort, outcome.suspects);
  if (proof.argument !== 'balance' && !pressuresStayMonotone(task)) {
    return { verdict: 'undecided', summary: BEYOND_THE_LAWS, diagnosis: { bottlenecks } };
  }
  return {
    verdict: 'infeasible',
    summary: failureSummary('infeasible', bottlenecks),
    diagnosis: { bottlenecks, proof },
  };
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
  const byId = new Map<string, Bottleneck>();
  for (const bottleneck of found) if (!byId.has(bottleneck.id)) byId.set(bottleneck.id, bottleneck);
  return [...byId.values()].slice(0, MOST_BOTTLENECKS);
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
