import { copyArc, copyGrid, withPressure, type Grid } from '../../grid/grid.js';
import { range } from '../../network/range.js';
import type { Bottleneck } from '../../network/result.js';
import { enclose } from '../envelope/index.js';
import { Propagator } from '../propagator.js';
import type { Steps } from '../steps.js';
import { fallsAlong, limitOf, steepest, unmetNeed } from './shortfall.js';
import { Trail } from './trail.js';
import { MOST_NAMED } from './wording.js';

const LEAST_PRESSURE = 0.01;

/**
 * The nodes that too little pressure can reach. With every node's lower limit lifted, propagation and
 * the envelopes run to their end, and give each the most that it can have.
 */
export function* starvedNodes(strict: Propagator): Steps<Bottleneck[]> {
  const { grid } = strict;
  const propagator = new Propagator(withoutNeeds(strict));
  if (!propagator.propagate() || !(yield* enclose(propagator, [1]))) return [];
  const { box } = propagator;
  const starved = grid.nodes
    .map(({ id, pressure, supply }, node) => ({
      id,
      node,
      supply,
      need: pressure.lower,
      most: box.upper[node],
    }))
    .filter(({ need, most }) => need > most)
    .sort(
      (a, b) =>
        Number(b.supply.upper < 0) - Number(a.supply.upper < 0) || b.need - b.most - (a.need - a.most),
    );
  if (starved.length === 0) return [];

  const trail = new Trail(propagator);
  const named = starved.filter(({ supply }, at) => at === 0 || supply.upper < 0).slice(0, MOST_NAMED);
  const origins = named.map(({ node }) => trail.pressureOrigin(node, 'upper'));
  const needs = named.map(({ id, node, need, most }, at) =>
    unmetNeed(grid, { id, place: 'node', node, pressure: need, path: [] }, most, origins[at]),
  );
  return [
    ...needs,
    ...limitOf(grid, origins[0], 'upper'),
    ...steepest(grid, box, fallsAlong(box, origins[0].path)),
  ];
}

/** The grid without lower pressure limits, and without the bypasses that those have been seen to forbid. */
function withoutNeeds({ grid, box, variables }: Propagator): Grid {
  const nodes = grid.nodes.map((node) =>
    withPressure(node, range(Math.min(node.pressure.lower, LEAST_PRESSURE), node.pressure.upper)),
  );
  const arcs = grid.arcs.map((arc, at) => {
    if (arc.kind !== 'switch') return arc;
    const { first } = variables.modes[at]!;
    const modes = arc.modes.filter(({ state }, mode) => state !== 'bypass' || box.isOpen(first + mode));
    return copyArc(arc, arc.from, arc.to, arc.flow, modes);
  });
  return copyGrid(grid, { nodes, arcs });
}
