// A cut of entries changes the gas mixture, and with it what must be cut.

import { buildGrid } from '../../grid/build-grid.js';
import type { GridPoint } from '../../grid/grid.js';
import { describeOperation, roundingFor } from '../../grid/operation.js';
import { movedTo } from '../../grid/restrict.js';
import { withSupplies } from '../../network/adjust.js';
import type { Curtailment, Operation } from '../../network/result.js';
import { decide } from '../../search/decide.js';
import { Effort, trialWork } from '../../search/effort.js';
import { polish, TOLERANCE } from '../../search/polish.js';
import { ownGas, withNomination, type Task } from '../../search/task.js';
import { checkOperation } from '../../verify/index.js';
import { totalOf, withoutNoise, type SupplyCut } from './cuts.js';
import { Relief } from './relief.js';

const MOST_MIXTURES = 4;
/** A node with a smaller share of the cut is spared, if the others can do without it. */
const LEAST_SHARE = 1e-3;

/** Solves a point's switching again for the gas that its cuts leave, at the nodes that matter, until that settles. */
export function confirmCuts(
  task: Task,
  found: SupplyCut[],
  near: GridPoint,
  effort: Effort,
): Curtailment | undefined {
  const settle = (cuts: SupplyCut[]) => {
    for (let round = 0; round < MOST_MIXTURES; round++) {
      const { gas, gasLaw } = curtailed(task, cuts).trial.instance;
      const grid = buildGrid({ ...task.instance, gas, gasLaw }, task.compressors);
      const relief = new Relief(grid, cuts);
      const relieved = relief.gridWithin(Infinity);
      const start = movedTo(relieved, near, task.grid);
      cuts.forEach(({ size }, at) => (start.flow[grid.arcs.length + at] = size));
      const polished = polish(relieved, start, { ...task.options, objective: relief.objective }, effort);
      if (!polished || polished.miss >= TOLERANCE) return undefined;
      cuts = relief.cutsAt(polished.point);
      const { trial, ...figures } = curtailed(task, withoutNoise(cuts));
      const operation = operationNear(trial, movedTo(trial.grid, polished.point, grid), effort);
      if (operation) return { ...figures, operation, ...ownGas(trial, task) };
    }
    return undefined;
  };
  const least = LEAST_SHARE * totalOf(found);
  return settle(found.filter(({ size }) => size > least)) ?? settle(found);
}

/** Validates the curtailed nomination like any other. */
export function validateCuts(
  task: Task,
  cuts: readonly SupplyCut[],
  deadline: number,
): Curtailment | undefined {
  const { trial, ...figures } = curtailed(task, cuts);
  const found = decide(trial, new Effort(deadline, 4 * trialWork(task.grid)));
  return found.verdict === 'feasible'
    ? { ...figures, operation: found.operation, ...ownGas(trial, task) }
    : undefined;
}

function operationNear(
  { instance, grid, options, compressors }: Task,
  near: GridPoint,
  effort: Effort,
): Operation | undefined {
  const verified = (point?: GridPoint) => {
    const operation = point && describeOperation(instance, point);
    return operation && checkOperation(instance, operation, compressors).length === 0 ? operation : undefined;
  };
  grid.nodes.forEach((_, node) => (near.supply[node] = 0));
  grid.arcs.forEach(({ from, to }, arc) => {
    near.supply[from] += near.flow[arc];
    near.supply[to] -= near.flow[arc];
  });
  return verified(near) ?? verified(polish(grid, near, options, effort)?.point);
}

function curtailed(task: Task, cuts: readonly SupplyCut[]) {
  const rounded = roundingFor(task.instance.tolerances.flow);
  const nodes = cuts.map(({ node, nominated, size }) => ({
    id: task.grid.nodes[node].id,
    nominated: Number((nominated * task.grid.gas.units.flow).toPrecision(12)),
    curtailed: rounded(Math.sign(nominated) * Math.max(Math.abs(nominated) - size, 0)),
  }));
  const supplies = new Map(nodes.map(({ id, curtailed }) => [id, curtailed]));
  const trial = withNomination(task, withSupplies(task.instance.network, task.nomination, supplies));
  return { total: rounded(totalOf(cuts)), nodes, trial };
}
