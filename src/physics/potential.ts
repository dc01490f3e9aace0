// In the potential π(p) = ∫ 2p/z dp the pipe law is almost exactly linear in the pressures. In p² it would
// carry the factor z, which varies by a tenth over an ordinary range.

import type { Gas } from './gas.js';

/** Gauss–Legendre's five points on [−1, 1]. On a piece of this many bar they are exact to rounding. */
const POINTS = [-0.906179845938664, -0.5384693101056831, 0, 0.5384693101056831, 0.906179845938664];
const WEIGHTS = [
  0.2369268850561891, 0.4786286704993665, 0.5688888888888889, 0.4786286704993665, 0.2369268850561891,
];
const PIECE = 1;

/** For each gas, π at the start of each piece that has been needed. */
const tables = new WeakMap<Gas, number[]>();

export function potential(gas: Gas, pressure: number): number {
  if (gas.isStraight) {
    const [ideal, slope] = [gas.z(0), gas.zSlope(0)];
    const x = (slope * pressure) / ideal;
    if (Math.abs(x) > 2e-3) return (2 * ideal * (x - Math.log1p(x))) / (slope * slope);
    return (pressure * pressure * (1 - x * (2 / 3 - x * (1 / 2 - x * (2 / 5 - x / 3))))) / ideal;
  }
  const length = PIECE / gas.units.pressure;
  const piece = Math.floor(Math.min(pressure, gas.searchLimit) / length);
  const table = tables.get(gas) ?? tables.set(gas, [0]).get(gas)!;
  for (let at = table.length; at <= piece; at++)
    table.push(table[at - 1] + integral(gas, (at - 1) * length, at * length));
  return table[piece] + integral(gas, piece * length, pressure);
}

function integral(gas: Gas, low: number, high: number): number {
  const half = (high - low) / 2;
  let sum = 0;
  for (let at = 0; at < POINTS.length; at++)
    sum += WEIGHTS[at] * potentialSlope(gas, low + half * (1 + POINTS[at]));
  return half * sum;
}

/** dπ/dp */
export function potentialSlope(gas: Gas, pressure: number): number {
  return (2 * pressure) / gas.z(pressure);
}

/** The inverse of `potential`, but at most `highest`. π is convex, so Newton's method converges. */
export function pressureAt(gas: Gas, value: number, highest: number): number {
  if (!(value > 0)) return 0;
  let pressure = Math.min(Math.sqrt(value), highest);
  for (let round = 0; round < 30; round++) {
    const before = pressure;
    pressure = Math.min(
      pressure - (potential(gas, pressure) - value) / potentialSlope(gas, pressure),
      highest,
    );
    if (!(Math.abs(pressure - before) > 1e-7 * pressure)) break;
  }
  return pressure;
}
