// A cut is modelled as a relief arc that takes gas from an entry, or brings it to an exit, at a price.
// The search that validates finds states that work with limited relief, and the polish minimises it.

import { copyGrid, withPressure, type Grid, type GridArc, type GridNode } from '../../grid/grid.js';
import { boxMode } from '../../grid/modes.js';
import type { ModelContext } from '../../model/context.js';
import { ANY, range, width } from '../../network/range.js';
import { findRoot } from '../../proof/index.js';
import type { Effort } from '../../search/effort.js';
import type { Task } from '../../search/task.js';
import { SearchTree } from '../../search/tree.js';
import { possibleCuts, withoutNoise, type SupplyCut } from './cuts.js';

/** No XML file can hold this character, so ids that begin with it are free. */
const RESERVED = '\0';
/** The price of one `flowScale` of relief. It is below that of a law, which must hold first. */
const RELIEF_COST = 0.1;

export interface Relief {
  /** The most that may be cut from the entries, and from the exits. */
  budget: number;
  /** Bar kept above each lower limit, since a cut changes the gas mixture. */
  reserve: number;
}

export function searchCuts({ grid, options }: Task, relief: Relief, effort: Effort): SupplyCut[] | undefined {
  const cuts = possibleCuts(grid);
  const relieved = withRelief(grid, cuts, relief);
  const root = findRoot(relieved);
  if (!root) return undefined;

  const tree = new SearchTree(root.grid, { ...options, objective }, effort);
  while (!tree.isExhausted && !effort.isOverdue) {
    const point = tree.step();
    if (!point) continue;
    const { flow } = root.restore(point);
    return withoutNoise(cuts.map((cut, at) => ({ ...cut, size: flow[grid.arcs.length + at] })));
  }
  return undefined;
}

function objective({ grid, builder, flows, flowScale }: ModelContext): void {
  grid.arcs.forEach(
    ({ id }, arc) => id.startsWith(RESERVED) && builder.addCost(flows[arc], RELIEF_COST / flowScale),
  );
}

function withRelief(grid: Grid, cuts: readonly SupplyCut[], { budget, reserve }: Relief): Grid {
  const nodes = grid.nodes.map((node): GridNode => {
    const { lower, upper } = node.pressure;
    return width(node.pressure) > 10 * reserve ? withPressure(node, range(lower + reserve, upper)) : node;
  });
  const drain = nodes.push({ id: `${RESERVED}drain`, pressure: range(1), supply: range(-budget, 0) }) - 1;
  const spring = nodes.push({ id: `${RESERVED}spring`, pressure: range(1), supply: range(0, budget) }) - 1;
  const arcs = cuts.map(({ node, nominated }): GridArc => {
    const id = RESERVED + grid.nodes[node].id;
    const flow = range(0, Math.abs(nominated));
    const [from, to] = nominated > 0 ? [node, drain] : [spring, node];
    return { kind: 'switch', id, from, to, flow, modes: [boxMode('open', flow, ANY)], fixedLoss: undefined };
  });
  return copyGrid(grid, { nodes, arcs: [...grid.arcs, ...arcs] });
}
