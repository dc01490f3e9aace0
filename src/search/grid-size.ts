import type { Grid } from '../grid/grid.js';
import { hasChoice } from '../grid/modes.js';
import { SIZES } from './tuning.js';

/** Decides how the work is shared. `provable` is large, with so few switches that the prover's cases end in seconds. */
export type GridSize = 'small' | 'provable' | 'large';

export function sizeOf({ arcs }: Grid): GridSize {
  if (arcs.length <= SIZES.smallArcs) return 'small';
  const switches = arcs.filter(hasChoice).length;
  return switches <= SIZES.fewSwitches ? 'provable' : 'large';
}
