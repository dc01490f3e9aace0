// The law `real`: what the pseudocritical point and the molar mass tell of a gas. Pressures are in bar.

import type { GasProperties } from '../network/network.js';
import { clamp, range } from '../network/range.js';
import type { GasLaw } from '../network/result.js';
import { Polynomial } from './polynomial.js';

const HIGHEST_PRESSURE = 300;
/** Below this z the gas is near its critical point, where the equation is rough and a mixture may condense. */
const LEAST_TRUSTED_Z = 0.6;
/** Below this, z falls too steeply for a polynomial. */
const LEAST_FITTED_Z = 0.35;
const FIT_ERROR = 5e-4;
const HIGHEST_DEGREE = 8;
const SAMPLES = 100;

export function realLaw(gas: GasProperties, highest: number): GasLaw {
  const rounded = (value: number, digits: number): number => Number(value.toPrecision(digits));
  const fitted = fit((pressure) => redlichKwong(gas, pressure), reach(gas, highest, LEAST_FITTED_Z));
  return {
    law: 'real',
    compressibility: fitted.coefficients.map((each) => rounded(each, 12)),
    viscosity: rounded(viscosity(gas), 4),
    isentropicExponent: rounded(isentropicExponent(gas), 4),
  };
}

/** The pressure up to which the law can be trusted, or `highest` if that is less. */
export const realRange = (gas: GasProperties, highest: number): number =>
  reach(gas, highest, LEAST_TRUSTED_Z);

function reach(gas: GasProperties, highest: number, leastZ: number): number {
  const top = clamp(highest, range(1, HIGHEST_PRESSURE));
  for (let sample = 2; sample <= SAMPLES; sample++)
    if (!(redlichKwong(gas, (top * sample) / SAMPLES) >= leastZ)) return (top * (sample - 1)) / SAMPLES;
  return top;
}

/** Redlich and Kwong (1949): the greatest root of z³ − z² + (A − B − B²) z − AB, by Newton's method from above. */
function redlichKwong(gas: GasProperties, pressure: number): number {
  const temperature = gas.gasTemperature / gas.pseudocriticalTemperature;
  const a = (0.42748 * pressure) / gas.pseudocriticalPressure / temperature ** 2.5;
  const b = (0.08664 * pressure) / gas.pseudocriticalPressure / temperature;
  const linear = a - b - b * b;
  let z = 1 + b;
  for (let round = 0; round < 100; round++) {
    const slope = (3 * z - 2) * z + linear;
    // Past the cubic's turning point there is only the liquid's root.
    if (!(slope > 0)) return 0;
    const step = (((z - 1) * z + linear) * z - a * b) / slope;
    z -= step;
    if (Math.abs(step) < 1e-13) break;
  }
  return z;
}

/** The polynomial of least degree that meets z at 0 and at Chebyshev's points, and stays close in between. */
function fit(z: (pressure: number) => number, top: number): Polynomial {
  const pressures = Array.from({ length: SAMPLES }, (_, at) => (top * (at + 1)) / SAMPLES);
  const wanted = pressures.map(z);
  for (let degree = 1; ; degree++) {
    const nodes = Array.from(
      { length: degree + 1 },
      (_, at) => (top * (1 - Math.cos((Math.PI * at) / degree))) / 2,
    );
    const fitted = interpolate(nodes, nodes.map(z));
    const isClose = pressures.every(
      (pressure, at) => Math.abs(fitted.at(pressure) / wanted[at] - 1) < FIT_ERROR,
    );
    if (isClose || degree === HIGHEST_DEGREE) return fitted;
  }
}

/** By Newton's divided differences, which overwrite the values. */
function interpolate(nodes: readonly number[], values: number[]): Polynomial {
  for (let order = 1; order < nodes.length; order++)
    for (let at = nodes.length - 1; at >= order; at--)
      values[at] = (values[at] - values[at - 1]) / (nodes[at] - nodes[at - order]);
  for (let node = nodes.length - 2; node >= 0; node--)
    for (let at = node; at < nodes.length - 1; at++) values[at] -= nodes[node] * values[at + 1];
  return new Polynomial(values);
}

/** Lucas's corresponding states at low pressure. Hydrogen, a quantum gas, is 13.5 % more viscous than that. */
function viscosity({
  gasTemperature,
  pseudocriticalTemperature,
  pseudocriticalPressure,
  molarMass,
}: GasProperties): number {
  const t = gasTemperature / pseudocriticalTemperature;
  const reduced = 0.807 * t ** 0.618 - 0.357 * Math.exp(-0.449 * t) + 0.34 * Math.exp(-4.058 * t) + 0.018;
  const scale =
    0.176 * (pseudocriticalTemperature / (molarMass ** 3 * pseudocriticalPressure ** 4)) ** (1 / 6);
  const hydrogenShare = clamp((16 - molarMass) / 14, range(0, 1));
  return (1e-7 * reduced * (1 + 0.135 * hydrogenShare)) / scale;
}

/** c_p/R rises with T_c from hydrogen's 3.45 to methane's 4.2, and on to 4.5 for rich gas and for CO₂. */
function isentropicExponent({ gasTemperature, pseudocriticalTemperature }: GasProperties): number {
  const share = (from: number, to: number) =>
    clamp((pseudocriticalTemperature - from) / (to - from), range(0, 1));
  const vibration = 0.75 * share(33, 190.6) + 0.3 * share(190.6, 207);
  const heatCapacity = 3.45 + vibration * clamp(1 + 0.005 * (gasTemperature - 288), range(0, 2));
  return heatCapacity / (heatCapacity - 1);
}
