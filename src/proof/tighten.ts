import { copyArc, copyGrid, withPressure, type Grid } from '../grid/grid.js';
import { clamp, range, type Range } from '../network/range.js';
import { presolve, type Presolved, type PresolveOptions } from '../presolve/presolve.js';
import { Prober } from './probing.js';
import { Propagator } from './propagator.js';
import { WORK_PER_MILLISECOND, type Budget } from './steps.js';
import type { Choice } from './variables.js';

export interface TightenOptions {
  /** Try each decision by itself, and keep what all that survive agree on. */
  probeDecisions?: boolean;
  /** The same for each switch's modes. */
  probeModes?: boolean;
  /** Its deadline ends the probing. */
  effort?: Budget;
}

/**
 * The same grid with narrower ranges, and without the modes and decisions that are ruled out; undefined
 * where it has no operation. A derived range keeps a margin, so even a forced flow has some width.
 */
export function tighten(grid: Grid, options: TightenOptions = {}): Grid | undefined {
  const { effort } = options;
  const propagator = new Propagator(grid);
  const probed = propagator.variables.choices.filter(({ kind }) =>
    kind === 'decisions' ? options.probeDecisions : options.probeModes,
  );
  const isOpen =
    propagator.propagate() &&
    (probed.length === 0 || new Prober(propagator).probeAll(probed, effort?.deadline));
  if (effort) effort.work += propagator.meter.work / WORK_PER_MILLISECOND;
  return isOpen ? narrowedGrid(propagator) : undefined;
}

/** A grid as a search or a proof starts from it: presolved and tightened. */
export type Root = Presolved;

/** Undefined where nothing is left to search. That is no verdict: only the `Prover` gives one. */
export function findRoot(unreduced: Grid, options: PresolveOptions = {}): Root | undefined {
  const small = presolve(unreduced, options);
  const grid = small && tighten(small.grid, { probeDecisions: true });
  return grid && { ...small, grid };
}

/** The propagator's grid, cut down to its box. */
export function narrowedGrid({ grid, box, variables }: Propagator): Grid {
  const within = (given: Range, variable: number): Range =>
    range(clamp(box.lower[variable], given), clamp(box.upper[variable], given));
  const open = <Option>(all: readonly Option[], { first }: Choice): Option[] =>
    all.filter((_, at) => box.isOpen(first + at));
  return copyGrid(grid, {
    nodes: grid.nodes.map((node, at) => withPressure(node, within(node.pressure, at))),
    arcs: grid.arcs.map((arc, at) => {
      const flow = within(arc.flow, variables.flow(at));
      const modes = arc.kind === 'switch' ? open(arc.modes, variables.modes[at]!) : undefined;
      return copyArc(arc, arc.from, arc.to, flow, modes);
    }),
    groups: grid.groups.map((group, at) => ({
      id: group.id,
      decisions: open(group.decisions, variables.decisions[at]),
    })),
  });
}
