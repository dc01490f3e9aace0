// A result states its gas law. With one of its own choosing, any operation could be made to hold.

import type { Instance } from '../network/instance.js';
import type { GasProperties } from '../network/network.js';
import type { Nomination } from '../network/nomination.js';
import { GasLaws } from './laws.js';

/** The `real` law is fitted up to this pressure, and down to this z. */
const FITTED = { pressure: 300, compressibility: 0.4 };
const FIT_TOLERANCE = 0.02;

/** Why the instance's law is not what its name says, up to a pressure. */
export function gasLawFault(
  { network, gas, gasLaw }: Instance,
  nomination: Nomination,
  highestPressure: number,
): string | undefined {
  if (!gasLaw || gasLaw.law === 'aga') return undefined;
  const { viscosity, isentropicExponent } = gasLaw;
  if (gasLaw.law === 'given') {
    const figures = (law: Nomination['gasLaw']) =>
      String([law?.compressibility, law?.viscosity, law?.isentropicExponent]);
    const given = nomination.gasLaw ?? network.own?.gasLaw;
    return figures(gasLaw) === figures(given) ? undefined : 'is not the one that was given';
  }
  if (!(viscosity >= 4e-6 && viscosity <= 4e-5 && isentropicExponent >= 1.2 && isentropicExponent <= 1.42))
    return 'has the viscosity or the isentropic exponent of no pipeline gas';
  const laws = new GasLaws(gas, gasLaw);
  const highest = Math.min(highestPressure, FITTED.pressure);
  for (let step = 1; step <= 64; step++) {
    const pressure = (highest * step) / 64;
    const [stated, real] = [laws.compressibility(pressure), redlichKwong(gas, pressure)];
    if (real < FITTED.compressibility) break;
    if (!(Math.abs(stated / real - 1) <= FIT_TOLERANCE))
      return `has z = ${stated.toFixed(3)} at ${pressure.toFixed(1)} bar, where the gas has ${real.toFixed(3)}`;
  }
  return undefined;
}

/** The fixed point of z = 1/(1 − h) − (A/B) h/(1 + h) with h = B/z, approached from the ideal gas. */
function redlichKwong(gas: GasProperties, pressure: number): number {
  const temperature = gas.gasTemperature / gas.pseudocriticalTemperature;
  const covolume = (0.08664 * pressure) / gas.pseudocriticalPressure / temperature;
  let z = 1 + covolume;
  for (let step = 0; step < 400; step++) {
    const h = covolume / z;
    z += 0.2 * (1 / (1 - h) - (4.934 / temperature ** 1.5) * (h / (1 + h)) - z);
  }
  return z;
}
