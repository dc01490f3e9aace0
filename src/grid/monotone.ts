import type { Gas } from '../physics/gas.js';
import type { GridDrag, GridPipe } from './grid.js';

/** Beyond these nothing is concluded from a pipe's law: a rise of some 5 km, a roughness near the bore. */
const GREATEST_LIFT = 0.8;
const GREATEST_ROUGHNESS_TERM = 0.5;

/**
 * Whether the law is monotone in both pressures up to the highest. A level pipe's is as long as z stays
 * above 1/4, and a sloping one's a little less far. The bound is found numerically, and held by a test.
 */
export function isMonotone(gas: Gas, arc: GridPipe | GridDrag, highest: number): boolean {
  const lift = arc.kind === 'pipe' ? Math.abs(arc.law.lift) : 0;
  if (arc.kind === 'pipe' && arc.law.roughnessTerm > GREATEST_ROUGHNESS_TERM) return false;
  return lift <= GREATEST_LIFT && Math.abs(gas.slope) * highest * (1 + 2 * lift) <= 0.72;
}
