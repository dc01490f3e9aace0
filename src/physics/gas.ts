// The gas as presolve, the model and the prover use it. The verifier keeps its own laws, so that one mistake
// cannot both produce an operation and accept it.
//
// From here down, pressures and flows are in units of a thousand times the instance's tolerances. For a transport
// network those are bar and 1000 m³/h, as the comments call them. A street grid gets smaller units, and with
// them every margin, weight and threshold fits it too.

import type { GasProperties } from '../network/network.js';
import { range, type Range } from '../network/range.js';
import type { GasLaw, Tolerances } from '../network/result.js';
import { WIDEST_TOLERANCES } from '../network/scale.js';
import { agaLaw } from './gas-laws.js';
import { Polynomial } from './polynomial.js';

const GAS_CONSTANT = 8314.462618;

/** In bar: z is examined in steps of this pressure, up to the highest. */
const STEP = 4;
const HIGHEST = 1000;
/** The least z, and the greatest elasticities, at which the proofs' arguments are used. */
const MONOTONE = { z: 0.3, rise: 0.9, fall: 0.95 };
/** Below this z, the solver's steps would cross its root. */
const LEAST_SEARCHED_Z = 0.1;

export class Gas {
  /** The units, in bar and in 1000 m³/h. */
  readonly units: Tolerances;
  /** Pa per unit of pressure. */
  readonly pascal: number;
  /** R_s T in J/kg. */
  readonly energy: number;
  /** kg/s per unit of flow. */
  readonly massPerFlow: number;
  /** kg/(m s) */
  readonly viscosity: number;
  /** (κ − 1)/κ */
  readonly headExponent: number;
  /** z(p) */
  readonly compressibility: Polynomial;
  /** Whether z is a straight line, for which some laws have closed forms. */
  readonly isStraight: boolean;
  /** Up to here z is positive. There is no operation beyond. */
  readonly positiveLimit: number;
  /** Up to here the density rises with the pressure. */
  readonly densityLimit: number;
  /** Up to here the arguments from monotonicity hold: about 250 bar for natural gas under `aga`. */
  readonly monotoneLimit: number = 0;
  /** Up to here an operation can be looked for. */
  readonly searchLimit: number = 0;
  /** z − p z′ */
  readonly stiffness: Polynomial;
  /** (z − z(0))/p */
  private readonly departure: Polynomial;
  private readonly step: number;
  /** The greatest −p z′/z up to the end of each step. */
  private readonly falls: number[] = [];

  constructor(
    gas: GasProperties,
    law: GasLaw = agaLaw(gas),
    readonly tolerances = WIDEST_TOLERANCES,
  ) {
    const { pressure, flow } = WIDEST_TOLERANCES;
    const units = (this.units = { pressure: tolerances.pressure / pressure, flow: tolerances.flow / flow });
    this.pascal = 1e5 * units.pressure;
    this.energy = (GAS_CONSTANT / gas.molarMass) * gas.gasTemperature;
    this.massPerFlow = (gas.normDensity / 3.6) * units.flow;
    this.viscosity = law.viscosity;
    this.headExponent = Number((law.isentropicExponent - 1).toFixed(12)) / law.isentropicExponent;
    const degree = law.compressibility.findLastIndex((each) => each !== 0);
    const coefficients = law.compressibility
      .slice(0, degree + 1)
      .map((each, power) => each * units.pressure ** power);
    const z = (this.compressibility = new Polynomial(coefficients));
    this.isStraight = degree <= 1;
    this.stiffness = new Polynomial(coefficients.map((each, power) => (1 - power) * each));
    this.departure = new Polynomial(coefficients.slice(1));
    this.positiveLimit = z.roots.at(0) ?? Infinity;
    this.densityLimit = this.stiffness.roots.at(0) ?? Infinity;

    const step = (this.step = STEP / units.pressure);
    for (let count = 1, isMonotone = true; count * STEP <= HIGHEST; count++) {
      const [low, high] = [(count - 1) * step, count * step];
      const least = z.between(low, high).lower;
      if (least < LEAST_SEARCHED_Z || high > this.densityLimit) break;
      this.searchLimit = high;
      const slopes = z.derivative.between(low, high);
      this.falls.push(Math.max(this.falls.at(-1) ?? 0, (-high * slopes.lower) / least));
      isMonotone &&=
        least >= MONOTONE.z &&
        (high * slopes.upper) / least < MONOTONE.rise &&
        this.pipeFall(high - step / 2) < MONOTONE.fall;
      if (isMonotone) this.monotoneLimit = high;
    }
  }

  z(pressure: number): number {
    return this.compressibility.at(pressure);
  }

  zPerPressure(pressure: number): number {
    return this.compressibility.coefficients[0] / pressure + this.departure.at(pressure);
  }

  zSlope(pressure: number): number {
    return this.compressibility.derivative.at(pressure);
  }

  zBend(pressure: number): number {
    return this.compressibility.derivative.derivative.at(pressure);
  }

  /** The values of d(p/z)/dp between two pressures, or more. It is half the potential's second derivative. */
  densitySlopes(low: number, high: number): Range {
    const z = this.compressibility.between(low, high);
    const { lower, upper } = this.stiffness.between(low, high);
    return range(lower / z.upper ** 2, upper / z.lower ** 2);
  }

  /**
   * The most that −p z′/z at the mean pressure can weigh in the slope of a pipe's law, with no end above
   * `highest`. A level pipe is monotone where this is below 1; docs/proofs.md derives it.
   */
  pipeFall(highest: number): number {
    const upTo = (pressure: number): number => this.falls.at(Math.floor(pressure / this.step)) ?? Infinity;
    return Math.max(upTo(0.78 * highest), 0.48 * upTo(highest));
  }

  /** The pressure at which the gas has a density, in kg/m³, by Newton's method from near it; else NaN. */
  pressureAtDensity(density: number, near: number): number {
    const zPerPressure = this.pascal / (density * this.energy);
    for (let round = 0, touching = this.isStraight ? 0 : near; round < 30; round++) {
      const slope = this.zSlope(touching);
      const pressure = (this.z(touching) - slope * touching) / (zPerPressure - slope);
      if (!(pressure > 0 && pressure < this.densityLimit)) break;
      if (this.isStraight || Math.abs(pressure - touching) < 1e-10 * pressure) return pressure;
      touching = pressure;
    }
    return NaN;
  }
}
