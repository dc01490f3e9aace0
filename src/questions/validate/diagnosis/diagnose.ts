import { clamp, range } from '../../../network/range.js';
import type { Conflict, Diagnosis } from '../../../network/result.js';
import { shortList, type Refutation } from '../../../proof/index.js';
import type { NotFeasible } from '../../../search/decide.js';
import type { Effort } from '../../../search/effort.js';
import type { Task } from '../../../search/task.js';
import { RETRACE_WORK } from '../../../search/tuning.js';
import { findBottlenecks } from './shortfalls.js';

/** Why a nomination is not feasible: from its proof, or else by the closest operation. */
export function diagnose(task: Task, found: NotFeasible, effort: Effort): Diagnosis {
  return found.verdict === 'undecided'
    ? { bottlenecks: findBottlenecks(task, found.closest, effort) }
    : fromProof(task, found, effort);
}

function fromProof({ instance }: Task, found: Refutation, { deadline }: Effort): Diagnosis {
  const isPlain = found.proof.cases === 1 && found.proof.argument === 'propagation';
  let chain = isPlain ? found.explain(deadline) : undefined;
  const argument = found.retrace(false, RETRACE_WORK, deadline);
  const hasCases = argument?.steps.some(({ rule }) => ['assume', 'cases', 'sum'].includes(rule.name));
  if (!isPlain && !hasCases) chain = found.explain(deadline);
  const { limits, flows, elements, bottlenecks, isOfMachines } = found.conflict(
    argument,
    chain?.bottlenecks.map(({ id }) => id),
  );
  const { network, pressureLower, pressureUpper, supplyLower, supplyUpper } = instance;
  const conflict: Conflict | undefined = argument && {
    limits: limits.map(({ node, side }) => ({
      id: network.nodes[node].id,
      limit: side === 'lower' ? 'pressureMin' : 'pressureMax',
      given: (side === 'lower' ? pressureLower : pressureUpper)[node],
    })),
    flows: flows.map((node) => ({
      id: network.nodes[node].id,
      supply: clamp(0, range(supplyLower[node], supplyUpper[node])),
    })),
    elements,
  };
  return {
    bottlenecks: shortList(
      chain && !isOfMachines ? chain.bottlenecks : [...bottlenecks, ...(chain?.bottlenecks ?? [])],
    ),
    ...(conflict && { conflict }),
    proof: chain ? { argument: chain.argument, cases: 1 } : found.proof,
  };
}
