import { copyArc, copyGrid, copyMode, withPressure, type Grid } from '../grid/grid.js';
import { range, type Range } from '../network/range.js';

/** In bar: the verifier's tolerance, less room for the polish and for rounding. */
const LEEWAY = 9e-4;

const widened = ({ lower, upper }: Range): Range => range(lower - LEEWAY, upper + LEEWAY);

/**
 * The grid with its pressure limits as the verifier reads them. Only this grid's refutation counts, so that a
 * nomination which misses by a hair is not called infeasible while a checker would accept an operation for it.
 */
export function withLeeway(grid: Grid): Grid {
  return copyGrid(grid, {
    nodes: grid.nodes.map((node) => withPressure(node, widened(node.pressure))),
    arcs: grid.arcs.map((arc) => {
      if (arc.kind !== 'switch') return arc;
      const modes = arc.modes.map((mode) =>
        copyMode(mode, { from: widened(mode.from), to: widened(mode.to) }),
      );
      return copyArc(arc, arc.from, arc.to, arc.flow, modes);
    }),
  });
}
