import { emptyPoint, type Grid } from '../grid/grid.js';
import { PassiveFlow } from '../model/passive-flow.js';
import { distance } from '../network/range.js';
import { ConduitLaw } from '../physics/conduit.js';
import { WORK_PER_MILLISECOND } from '../proof/steps.js';
import type { Effort } from './effort.js';
import { SIMULATION } from './tuning.js';

/**
 * A grid of pipes and drags alone leaves little to choose, and Newton's method finds its operation with the highest
 * pressures. `miss` is by how much that breaks a limit. Undefined for any other grid, or if the method fails.
 */
export function simulateHighest(grid: Grid, effort: Effort) {
  const { gas, nodes, arcs } = grid;
  const ducts = arcs.flatMap((arc) =>
    arc.kind === 'switch' ? [] : { law: new ConduitLaw(gas, arc), from: arc.from, to: arc.to },
  );
  if (arcs.length === 0 || ducts.length < arcs.length || ducts.some(({ law }) => law.resistance === 0))
    return undefined;
  const aim = Float64Array.from(nodes, ({ supply }) => supply.upper + SIMULATION.surplus);
  const limit = Float64Array.from(nodes, ({ pressure }) => pressure.upper ** 2);
  const trial = new PassiveFlow(
    gas,
    ducts,
    nodes.map(({ pressure }) => pressure),
    aim,
    limit,
    1,
  );
  for (let round = 0; !(trial.step() < SIMULATION.settled); round++) {
    effort.work += trial.work / WORK_PER_MILLISECOND;
    if (round === SIMULATION.mostRounds || effort.isOverdue) return undefined;
  }

  const point = emptyPoint(grid);
  point.flow.set(trial.flows);
  point.supply.set(trial.passed((duct) => trial.flows[duct]));
  let miss = 0;
  nodes.forEach(({ pressure, supply }, node) => {
    point.pressure[node] = Math.sqrt(Math.max(trial.squares[node], 0));
    miss = Math.max(miss, distance(point.pressure[node], pressure), distance(point.supply[node], supply));
  });
  arcs.forEach(({ flow }, arc) => (miss = Math.max(miss, distance(point.flow[arc], flow))));
  const isStarved = nodes.some(
    ({ pressure }, node) => point.pressure[node] < pressure.lower - SIMULATION.starved,
  );
  return { point, miss, isStarved };
}
