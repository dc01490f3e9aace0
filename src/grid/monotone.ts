import type { Gas } from '../physics/gas.js';
import type { GridDrag, GridPipe } from './grid.js';

/** Beyond these nothing is concluded from a pipe's law: an S of several km of rise, a roughness near the bore. */
const GREATEST_EXPONENT = 1.5;
const GREATEST_ROUGHNESS_TERM = 0.5;

/** Whether the law is monotone in both pressures up to the highest. docs/proofs.md derives the condition. */
export function isMonotone(gas: Gas, arc: GridPipe | GridDrag, highest: number): boolean {
  if (highest > gas.monotoneLimit) return false;
  if (arc.kind === 'drag') return true;
  if (arc.law.roughnessTerm > GREATEST_ROUGHNESS_TERM) return false;
  const exponent = Math.abs(arc.law.lift) / gas.compressibility.between(0, highest).lower;
  return exponent <= GREATEST_EXPONENT && gas.pipeFall(highest) * (1 + exponent / 2) * Math.exp(exponent) < 1;
}
