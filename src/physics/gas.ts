// The laws as presolve, the model and the prover use them: bar and 1000 m³/h throughout.
// The verifier keeps its own, so that one mistake cannot both produce an operation and accept it.

import type { GasProperties } from '../network/network.js';

const GAS_CONSTANT = 8314.462618;

/** (κ − 1)/κ */
export const HEAD_EXPONENT = 0.296 / 1.296;

/** The pipe and drag laws are monotone in both pressures as long as z stays above this. */
const LEAST_MONOTONE_COMPRESSIBILITY = 0.4;

export class Gas {
  /** R_s T in J/kg. */
  readonly energy: number;
  /** kg/s per 1000 m³/h. */
  readonly massPerFlow: number;
  /** kg/(m s) */
  readonly viscosity = 1e-5;
  readonly headExponent = HEAD_EXPONENT;
  /** The pressure up to which arguments from monotonicity hold; about 250 bar for natural gas. */
  readonly monotoneLimit: number;
  /** dz/dp */
  readonly slope: number;

  constructor(gas: GasProperties) {
    const reducedTemperature = gas.gasTemperature / gas.pseudocriticalTemperature;
    this.energy = (GAS_CONSTANT / gas.molarMass) * gas.gasTemperature;
    this.massPerFlow = gas.normDensity / 3.6;
    this.slope = (0.257 - 0.533 / reducedTemperature) / gas.pseudocriticalPressure;
    this.monotoneLimit = (1 - LEAST_MONOTONE_COMPRESSIBILITY) / Math.max(Math.abs(this.slope), 1e-4);
  }

  /** The compressibility factor. */
  z(pressure: number): number {
    return 1 + this.slope * pressure;
  }

  /** The pressure at which the gas has a density, in kg/m³; NaN if there is none. */
  pressureAtDensity(density: number): number {
    const reciprocal = 1e5 / (density * this.energy) - this.slope;
    return reciprocal > 0 ? 1 / reciprocal : NaN;
  }
}
