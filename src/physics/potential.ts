// In the potential π(p) = ∫ 2p/z dp the pipe law is almost exactly linear in the pressures. In p² it would
// carry the factor z, which varies by a tenth over an ordinary range.

import type { Gas } from './gas.js';

export function potential({ slope }: Gas, pressure: number): number {
  const x = slope * pressure;
  if (Math.abs(x) > 2e-3) return (2 * (x - Math.log1p(x))) / (slope * slope);
  return pressure * pressure * (1 - x * (2 / 3 - x * (1 / 2 - x * (2 / 5 - x / 3))));
}

/** dπ/dp */
export function potentialSlope(gas: Gas, pressure: number): number {
  return (2 * pressure) / gas.z(pressure);
}

/** The inverse of `potential`, by Newton's method; 0 for a value that no pressure has. */
export function pressureAt(gas: Gas, value: number): number {
  if (!(value > 0)) return 0;
  let pressure = Math.sqrt(value) / (1 + (Math.max(-gas.slope, 0) * Math.sqrt(value)) / 2);
  for (let round = 0; round < 30; round++) {
    const step = (potential(gas, pressure) - value) / potentialSlope(gas, pressure);
    pressure -= step;
    if (!(Math.abs(step) > 1e-7 * pressure)) break;
  }
  return pressure;
}
