import { copyArc, copyGrid, withPressure, type Grid, type GridArc } from '../../grid/grid.js';
import { connectedParts, meshedParts } from '../../grid/partitions.js';
import { groupsOn } from '../../grid/restrict.js';
import { add, subtract } from '../../network/range.js';
import { balancesOf } from '../laws/balance.js';

/** A part with a point this close, in about bar, is taken to be feasible, and is given up. */
export const PART_TOLERANCE = 0.02;
/** A zone with a greater share of the nodes is hardly easier than the whole grid. */
const GREATEST_SHARE = 0.6;

/** The nodes of each zone between the stations, and of each mesh. The smallest come first. */
export function zonesOf(grid: Grid): number[][] {
  const isPassive = (at: number): boolean => {
    const arc = grid.arcs[at];
    return arc.kind !== 'switch' || arc.modes.every(({ state }) => state !== 'active');
  };
  const zones = [
    connectedParts(grid, isPassive),
    meshedParts(grid, () => true),
    connectedParts(grid, () => true),
  ]
    .flatMap((labels) => balancesOf(grid, labels, 2))
    .map(({ nodes }) => nodes)
    .filter((nodes) => nodes.length <= GREATEST_SHARE * grid.nodes.length);
  const distinct = new Map(zones.map((nodes) => [nodes.join(), nodes]));
  return [...distinct.values()].sort((a, b) => a.length - b.length);
}

/**
 * The grid of some nodes alone. The arcs to the rest become supplies within their flow ranges, and the
 * decisions forget them, so every operation of the grid is one of the part.
 */
export function partOf(grid: Grid, kept: readonly number[]): Grid {
  const nodeIndex = new Map(kept.map((node, at) => [node, at]));
  const nodes = kept.map((node) => withPressure(grid.nodes[node], grid.nodes[node].pressure));
  const arcs: GridArc[] = [];
  const arcIndex = new Map<number, number>();
  grid.arcs.forEach((arc, at) => {
    const from = nodeIndex.get(arc.from);
    const to = nodeIndex.get(arc.to);
    if (from !== undefined && to !== undefined)
      arcIndex.set(at, arcs.push(copyArc(arc, from, to, arc.flow)) - 1);
    else if (from !== undefined) nodes[from].supply = subtract(nodes[from].supply, arc.flow);
    else if (to !== undefined) nodes[to].supply = add(nodes[to].supply, arc.flow);
  });
  return copyGrid(grid, { nodes, arcs, groups: groupsOn(grid, (arc) => arcIndex.get(arc)) });
}
