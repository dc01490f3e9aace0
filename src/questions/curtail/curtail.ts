import { roundingFor } from '../../grid/operation.js';
import { withSupplies } from '../../network/adjust.js';
import type { Curtailment } from '../../network/result.js';
import type { Warning } from '../../network/warning.js';
import { decide, type Decided } from '../../search/decide.js';
import { Effort, trialWork } from '../../search/effort.js';
import { ownGas, withNomination, type Task } from '../../search/task.js';
import { possibleCuts, totalOf, type SupplyCut } from './cuts.js';
import { searchCuts } from './relief.js';

/** The budgets that are tried in turn, as shares of all flow. A small one forces states that suit the full flow. */
const BUDGET_SHARES = [0.02, 0.15, 1];
/** Once a cut is found, other states are looked for that need only this share of it. */
const IMPROVEMENT = 0.6;
/** In bar. The next is tried where the changed gas mixture has used one up. */
const PRESSURE_RESERVES = [0.01, 0.2, 1];
/** The shares of every flow that are cut if no aimed cut is found. */
const UNIFORM_SHARES = [0.1, 0.3, 0.5, 0.75, 1];

/** A small balanced cut with a verified operation, if one is found in time. */
export function findCurtailment(task: Task, { verdict }: Decided, deadline: number, warnings: Warning[]) {
  if (verdict === 'feasible') return {};
  for (const cuts of proposals(task, deadline)) {
    const curtailment = verified(task, cuts, deadline);
    if (curtailment) return { curtailment };
  }
  const message = 'No cut of the flows was found that makes the nomination feasible.';
  warnings.push({ code: 'no-curtailment', message });
  return {};
}

function* proposals(task: Task, deadline: number): Generator<SupplyCut[]> {
  const uniform = (share: number): SupplyCut[] =>
    possibleCuts(task.grid).map((cut) => ({ ...cut, size: share * Math.abs(cut.nominated) }));
  for (const reserve of PRESSURE_RESERVES) {
    // Half of the time is kept for validating what is found.
    const cuts = aimedCuts(task, totalOf(uniform(1)), reserve, (performance.now() + deadline) / 2);
    if (!cuts) break;
    yield cuts;
  }
  yield* UNIFORM_SHARES.map(uniform);
}

function aimedCuts(task: Task, allFlow: number, reserve: number, deadline: number): SupplyCut[] | undefined {
  const within = (budget: number): SupplyCut[] | undefined =>
    searchCuts(task, { budget, reserve }, new Effort(deadline, 3 * trialWork(task.grid)));
  let failed = 0;
  let cuts: SupplyCut[] | undefined;
  for (const share of BUDGET_SHARES) {
    cuts = within(share * allFlow);
    if (cuts) break;
    failed = share * allFlow;
  }
  while (cuts && IMPROVEMENT * totalOf(cuts) > failed) {
    const smaller = within(IMPROVEMENT * totalOf(cuts));
    if (!smaller) break;
    cuts = smaller;
  }
  return cuts;
}

/** Validates the curtailed nomination like any other. */
function verified(task: Task, cuts: readonly SupplyCut[], deadline: number): Curtailment | undefined {
  const rounded = roundingFor(task.instance.tolerances.flow);
  const nodes = cuts.map(({ node, nominated, size }) => ({
    id: task.grid.nodes[node].id,
    nominated: Number((nominated * task.grid.gas.units.flow).toPrecision(12)),
    curtailed: rounded(Math.sign(nominated) * Math.max(Math.abs(nominated) - size, 0)),
  }));
  const supplies = new Map(nodes.map(({ id, curtailed }) => [id, curtailed]));
  const trial = withNomination(task, withSupplies(task.instance.network, task.nomination, supplies));
  const found = decide(trial, new Effort(deadline, 4 * trialWork(task.grid)));
  if (found.verdict !== 'feasible') return undefined;
  return { total: rounded(totalOf(cuts)), nodes, operation: found.operation, ...ownGas(trial, task) };
}
