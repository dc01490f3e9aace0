import { emptyPoint, type Grid, type GridArc, type GridPoint } from '../grid/grid.js';
import { ANY, range } from '../network/range.js';
import { settleBridges } from './bridges.js';
import { settleGroups } from './decisions.js';
import { foldLeaves } from './leaves.js';
import { mergeLinks } from './links.js';
import { Reduction, type Presolved } from './reduction.js';
import { settleSwitches } from './switches.js';

export type { Presolved };

export interface PresolveOptions {
  /** Keeps even the flow limits that only circulating gas can reach, at the price of a larger grid. */
  keepFlowLimits?: boolean;
  /** For an objective that depends on them: the arcs that must stay. */
  keepsArc?: (arc: GridArc) => boolean;
}

/** A smaller grid that is feasible whenever this one is, and the way back; undefined if it is infeasible. */
export function presolve(
  grid: Grid,
  { keepFlowLimits = false, keepsArc }: PresolveOptions = {},
): Presolved | undefined {
  const reduction = new Reduction(grid, keepsArc);
  const most = Math.max(throughput(grid), 1);
  const rules = [
    settleGroups,
    foldLeaves,
    settleSwitches,
    () => mergeLinks(reduction, settleBridges(reduction), keepFlowLimits ? ANY : range(-most, most)),
  ];
  for (let seen = -1; seen !== reduction.progress;) {
    seen = reduction.progress;
    for (const rule of rules) {
      if (reduction.refuted) return undefined;
      rule(reduction);
    }
  }
  return reduction.refuted ? undefined : reduction.finish();
}

/** The most gas that can pass through the grid. */
export function throughput({ nodes }: Grid): number {
  let inflow = 0;
  let outflow = 0;
  for (const { supply } of nodes) {
    inflow += Math.max(supply.upper, 0);
    outflow += Math.max(-supply.lower, 0);
  }
  return Math.min(inflow, outflow);
}

/** The pressures and flows of a point, as a start on the reduced grid. */
export function project(
  { grid, keptNodes, keptArcs }: Presolved,
  { pressure, supply, flow }: GridPoint,
): GridPoint {
  const point = emptyPoint(grid);
  keptNodes.forEach((node, index) => {
    point.pressure[index] = pressure[node];
    point.supply[index] = supply[node];
  });
  keptArcs.forEach((arc, index) => (point.flow[index] = flow[arc]));
  return point;
}
