import { DisjointSets } from '../grid/disjoint-sets.js';
import type { Grid, GridPoint } from '../grid/grid.js';
import { isSettledLink } from '../grid/modes.js';
import { intersect, middle, NOT_NEGATIVE, range, width, type Range } from '../network/range.js';
import type { ProblemBuilder } from './algebra/builder.js';
import { constant, linear, type Quantity } from './algebra/terms.js';
import type { ModelOptions } from './context.js';

const FIXED_WIDTH = 1e-6;
/** The price of one bar less than a node needs: far below that of a law, as many nodes sink together. */
const SHORTFALL_COST = 0.02;
const LEAST_YIELDED_PRESSURE = 0.01;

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
  const add = options.yieldPressures ? addYieldingPressure : addPressure;
  const shared = new Array<Quantity | undefined>(nodes.length).fill(undefined);
  return nodes.map((_, node) => {
    const root = joined.find(node);
    return (shared[root] ??= add(builder, limits[root], start.pressure[root]));
  });
}

function addPressure(builder: ProblemBuilder, limits: Range, start: number): Quantity {
  return width(limits) < FIXED_WIDTH ? constant(middle(limits)) : builder.variable(limits, start);
}

function addYieldingPressure(builder: ProblemBuilder, { lower, upper }: Range, start: number): Quantity {
  const pressure = addPressure(builder, range(LEAST_YIELDED_PRESSURE, upper), start);
  const shortfall = builder.variable(NOT_NEGATIVE, lower - builder.startOf(pressure));
  builder.addCost(shortfall, SHORTFALL_COST);
  builder.row([linear(1, pressure), linear(1, shortfall)], range(lower, Infinity));
  return pressure;
}
