import type { Instance } from '../../network/instance.js';
import { range, type Range } from '../../network/range.js';
import { GasLaws } from '../laws.js';
import { derivative, sizeOf, valuesOf } from './intervals.js';

/** In bar. The gas is examined in steps of 1 bar, up to here. */
const HIGHEST = 1000;
const LEAST_Z = 0.1;
/** Gauss and Legendre's five points on [−1, 1], with their weights. On 1 bar they are exact to rounding. */
const QUADRATURE = [
  [0, 128 / 225],
  ...[-1, 1].flatMap((side) =>
    [-1, 1].map((inner) => [
      (side * Math.sqrt(5 - inner * 2 * Math.sqrt(10 / 7))) / 3,
      (322 + inner * 13 * Math.sqrt(70)) / 900,
    ]),
  ),
];

/** The verifier's gas, on ranges of pressures. */
export class RangedGas extends GasLaws {
  /** Up to here z is positive and the density rises with the pressure. Nothing is concluded beyond. */
  readonly limit: number = 0;
  /** By whole bar: the greatest −p z′/z, and the least z, up to the next. */
  private readonly falls: number[] = [];
  private readonly leastZ: number[] = [];
  private readonly potentials = [0];
  private readonly slope = derivative(this.law.compressibility);
  /** z − p z′ */
  private readonly stiffness = this.law.compressibility.map((each, power) => (1 - power) * each);

  constructor({ gas, gasLaw }: Instance) {
    super(gas, gasLaw);
    for (let bar = 0; bar < HIGHEST; bar++) {
      const piece = range(bar, bar + 1);
      const z = this.zOn(piece).lower;
      if (!(z >= LEAST_Z && valuesOf(this.stiffness, piece).lower > 0)) break;
      this.falls.push(
        Math.max(this.falls.at(-1) ?? 0, (-piece.upper * valuesOf(this.slope, piece).lower) / z),
      );
      this.leastZ.push(Math.min(this.leastZ.at(-1) ?? z, z));
      this.potentials.push(this.potentials[bar] + this.integral(bar, bar + 1));
      this.limit = bar + 1;
    }
  }

  zOn(pressures: Range): Range {
    return valuesOf(this.law.compressibility, pressures);
  }

  /** The greatest sizes of z′ and z″. */
  changesOn(pressures: Range): { slope: number; bend: number } {
    return {
      slope: sizeOf(valuesOf(this.slope, pressures)),
      bend: sizeOf(valuesOf(derivative(this.slope), pressures)),
    };
  }

  /** p/z, which is half the potential's slope. */
  reduced(pressure: number): number {
    return pressure / this.compressibility(pressure);
  }

  /** The slopes of p/z. */
  reducedSlopes(pressures: Range): Range {
    const [z, stiffness] = [this.zOn(pressures), valuesOf(this.stiffness, pressures)];
    return range(stiffness.lower / z.upper ** 2, stiffness.upper / z.lower ** 2);
  }

  /** π(p) = ∫ 2p/z dp; NaN beyond the limit. */
  potential(pressure: number): number {
    const bar = Math.floor(pressure);
    return pressure <= this.limit ? this.potentials[bar] + this.integral(bar, pressure) : NaN;
  }

  /** Whether a pipe's drive rises with its tail's pressure and falls with its head's. docs/proofs.md derives it. */
  isMonotone(lift: number, highest: number): boolean {
    if (!(highest < this.limit)) return false;
    const exponent = Math.abs(lift) / this.leastZ[Math.floor(highest)];
    const fall = Math.max(this.falls[Math.floor(0.78 * highest)], 0.48 * this.falls[Math.floor(highest)]);
    return exponent <= 1.5 && fall * (1 + exponent / 2) * Math.exp(exponent) < 1;
  }

  private integral(low: number, high: number): number {
    let sum = 0;
    for (const [point, weight] of QUADRATURE)
      sum += weight * this.reduced((low + high + point * (high - low)) / 2);
    return sum * (high - low);
  }
}

/** Bounds on an arc's two pressures and its flow. */
export interface ArcBox {
  from: Range;
  to: Range;
  flow: Range;
}
