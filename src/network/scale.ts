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

/** For a format without limits, whose size shows only in the pressures and flows that are stated. */
export function tolerancesWithoutLimits(
  pressureUpper: Float64Array,
  supplyLower: Float64Array,
  supplyUpper: Float64Array,
): Tolerances {
  const stated = pressureUpper.filter(Number.isFinite);
  const total = (flows: Float64Array, sign: number) =>
    flows.reduce((sum, flow) => (Number.isFinite(flow) ? sum + Math.max(sign * flow, 0) : sum), 0);
  const throughput = Math.max(total(supplyUpper, 1), total(supplyLower, -1));
  return tolerancesFor(stated.length > 0 ? stated : pressureUpper, Float64Array.of(throughput));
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
