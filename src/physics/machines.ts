// Volume flow in m³/s, head in kJ/kg, speed in 1/min, power in kW.

import type { Drive } from '../network/machines.js';
import type { Gas } from './gas.js';

export const LEAST_EFFICIENCY = 0.01;

export function volumeFlow(gas: Gas, inlet: number, flow: number): number {
  return (1e-5 * flow * gas.massPerFlow * gas.energy * gas.z(inlet)) / (gas.units.pressure * inlet);
}

/** H = headScale · z(p_in) · (ratio^headExponent − 1) */
export function headScale(gas: Gas): number {
  return gas.energy / (1000 * gas.headExponent);
}

export function adiabaticHead(gas: Gas, inlet: number, outlet: number): number {
  return headScale(gas) * gas.z(inlet) * ((outlet / inlet) ** gas.headExponent - 1);
}

export function quadratic(b: readonly number[], x: number): number {
  return b[0] + x * (b[1] + x * b[2]);
}

/** A nine-coefficient map at a fixed first argument, as a quadratic in the speed. */
export function sliceMap(a: readonly number[], x: number): number[] {
  return [0, 1, 2].map((j) => a[j] + x * (a[3 + j] + x * a[6 + j]));
}

export function biquadratic(a: readonly number[], x: number, speed: number): number {
  return quadratic(sliceMap(a, x), speed);
}

/** The most power that a drive gives, as a quadratic in the speed; its constant is Infinity without a limit. */
export function powerLimit({ powerFunction, power }: Drive, ambientCelsius: number): number[] {
  if (powerFunction.length === 9) return sliceMap(powerFunction, ambientCelsius);
  return powerFunction.length === 3 ? powerFunction : [power.upper, 0, 0];
}
