// The prover refutes an instance whose limits are a little wider than the given ones, so that neither
// rounding in the files nor its own can decide a verdict.

import { copyArc, copyGrid, copyMode, withPressure, type Grid } from '../grid/grid.js';
import { range, type Range } from '../network/range.js';

/** In bar, on every pressure limit: the verifier's tolerance, less room for the polish and for rounding. */
const LEEWAY = 9e-4;
/** What the boxes add to that. */
export const PRESSURE_MARGIN = 5e-5;
export const FLOW_MARGIN = 1e-5;
/**
 * A machine's limits get the verifier's whole 0.1 %. That is worth some hundredths of a bar, so operations
 * that need it do turn up, and their nominations must not be refutable.
 */
const MACHINE_MARGIN = 1.002e-3;
/** What every derived bound gives away, relative to 1 + its size: many times the rounding in deriving it. */
export const ROUNDING = 1e-10;

export function below(value: number): number {
  return value - ROUNDING * (1 + Math.abs(value));
}

export function above(value: number): number {
  return value + ROUNDING * (1 + Math.abs(value));
}

export function leastAllowed(machineLimit: number): number {
  return machineLimit - MACHINE_MARGIN * Math.max(Math.abs(machineLimit), 1);
}

export function mostAllowed(machineLimit: number): number {
  return -leastAllowed(-machineLimit);
}

export function widenPressure({ lower, upper }: Range): Range {
  return range(Math.max(lower - PRESSURE_MARGIN, lower / 2), upper + PRESSURE_MARGIN);
}

/** A limit of zero is a direction, and stays exact: the margin on the supplies absorbs its rounding. */
export function widenFlow({ lower, upper }: Range): Range {
  return range(lower === 0 ? 0 : lower - FLOW_MARGIN, upper === 0 ? 0 : upper + FLOW_MARGIN);
}

export function widenSupply({ lower, upper }: Range): Range {
  return range(lower - FLOW_MARGIN / 10, upper + FLOW_MARGIN / 10);
}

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
