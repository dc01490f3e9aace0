// What depends on a network's size: the tolerances, and the units in which people read its figures.

import { clamp, range } from './range.js';
import type { Tolerances } from './result.js';

/** Those of a transport network, and of a result that states none. */
export const WIDEST_TOLERANCES: Tolerances = { pressure: 1e-3, flow: 1e-3 };

export function tolerancesFor(pressureUpper: Float64Array, supplyUpper: Float64Array): Tolerances {
  const highest = pressureUpper.reduce((most, upper) => Math.max(most, upper), 0);
  const inflow = supplyUpper.reduce((sum, upper) => sum + Math.max(upper, 0), 0);
  return {
    pressure: clamp(5e-5 * highest, range(5e-5, WIDEST_TOLERANCES.pressure)),
    flow: clamp(1e-5 * inflow, range(1e-5, WIDEST_TOLERANCES.flow)),
  };
}

/** `factor` turns bar or 1000 m³/h into this unit. */
export interface ReadingUnit {
  name: string;
  factor: number;
}

/** Absolute mbar up to 1.2 barg, and m³/h up to an inflow of 10,000 of them. */
export function readingUnits({ pressure, flow }: Tolerances = WIDEST_TOLERANCES): Record<
  keyof Tolerances,
  ReadingUnit
> {
  return {
    pressure: pressure <= 1.11e-4 ? { name: 'mbar', factor: 1000 } : { name: 'bar', factor: 1 },
    flow: flow <= 1e-4 ? { name: 'm³/h', factor: 1000 } : { name: 'thousand m³/h', factor: 1 },
  };
}
