import { range, type Range } from '../network/range.js';

/** A polynomial of an argument that is not negative. */
export class Polynomial {
  private derived?: Polynomial;
  private found?: number[];

  /** The lowest power first. */
  constructor(readonly coefficients: readonly number[]) {}

  get derivative(): Polynomial {
    return (this.derived ??= new Polynomial(this.coefficients.slice(1).map((each, at) => (at + 1) * each)));
  }

  /** The positive arguments at which it changes sign, rising. */
  get roots(): readonly number[] {
    return (this.found ??= this.findRoots());
  }

  at(x: number): number {
    const { coefficients } = this;
    let value = coefficients.length > 0 ? coefficients[coefficients.length - 1] : 0;
    for (let power = coefficients.length - 2; power >= 0; power--) value = value * x + coefficients[power];
    return value;
  }

  /** Its values between two arguments. */
  between(low: number, high: number): Range {
    const [first, last] = [this.at(low), this.at(high)];
    const values = range(Math.min(first, last), Math.max(first, last));
    if (this.coefficients.length < 3) return values;
    for (const turn of this.derivative.roots) {
      if (!(turn > low && turn < high)) continue;
      values.lower = Math.min(values.lower, this.at(turn));
      values.upper = Math.max(values.upper, this.at(turn));
    }
    return values;
  }

  /** The greatest absolute value between two arguments. */
  sizeBetween(low: number, high: number): number {
    const { lower, upper } = this.between(low, high);
    return Math.max(-lower, upper);
  }

  /** By bisection between its turning points, where it is monotone. None lies beyond Cauchy's bound. */
  private findRoots(): number[] {
    const degree = this.coefficients.findLastIndex((each) => each !== 0);
    if (degree < 1) return [];
    const leading = this.coefficients[degree];
    const bound = 1 + Math.max(...this.coefficients.map((each) => Math.abs(each / leading)));
    const ends = [0, ...this.derivative.roots, bound];
    return ends.slice(1).flatMap((end, at) => {
      let [low, high] = [ends[at], end];
      const isPositive = this.at(high) > 0;
      if (this.at(low) > 0 === isPositive) return [];
      for (let half = high / 2 + low / 2; half > low && half < high; half = high / 2 + low / 2) {
        if (this.at(half) > 0 === isPositive) high = half;
        else low = half;
      }
      return low;
    });
  }
}
