import type { Grid, GridPoint } from '../grid/grid.js';
import { isSettledLink } from '../grid/modes.js';
import { DisjointSets } from '../network/disjoint-sets.js';
import { intersect, middle, width, type Range } from '../network/range.js';
import type { ProblemBuilder } from './algebra/builder.js';
import { constant, type Quantity } from './algebra/terms.js';
import type { ModelOptions } from './context.js';

const FIXED_WIDTH = 1e-6;

/** One pressure for all nodes that links join. */
export function addPressures(
  builder: ProblemBuilder,
  { nodes, arcs }: Grid,
  start: GridPoint,
  options: ModelOptions,
): Quantity[] {
  const joined = new DisjointSets(nodes.length);
  for (const arc of arcs) {
    if (isSettledLink(arc)) joined.unite(arc.from, arc.to);
  }
  const limits = nodes.map(({ pressure }) => pressure);
  nodes.forEach(({ pressure }, node) => {
    const root = joined.find(node);
    if (root !== node) limits[root] = intersect(limits[root], pressure);
  });
  const add = options.addPressure ?? addPressure;
  const shared = new Array<Quantity | undefined>(nodes.length).fill(undefined);
  return nodes.map((_, node) => {
    const root = joined.find(node);
    return (shared[root] ??= add(builder, limits[root], start.pressure[root]));
  });
}

export function addPressure(builder: ProblemBuilder, limits: Range, start: number): Quantity {
  return width(limits) < FIXED_WIDTH ? constant(middle(limits)) : builder.variable(limits, start);
}
