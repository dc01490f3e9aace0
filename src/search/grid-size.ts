import type { Grid } from '../grid/grid.js';
import { SIZES } from './tuning.js';

/** Decides how the work is shared. `provable` is large, with so few switches that the prover's cases end in seconds. */
export type GridSize = 'small' | 'provable' | 'large';

export function sizeOf({ arcs }: Grid): GridSize {
  if (arcs.length <= SIZES.smallArcs) return 'small';
  const switches = arcs.filter((arc) => arc.kind === 'switch' && arc.modes.length > 1).length;
  return switches <= SIZES.fewSwitches ? 'provable' : 'large';
}
