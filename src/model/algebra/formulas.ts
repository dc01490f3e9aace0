import type { Gas } from '../../physics/gas.js';
import { biquadratic } from '../../physics/machines.js';
import { apply, type Formula, type Quantity, type Term } from './terms.js';

/** Π argᵢ ^ exponentᵢ. An argument with a negative or fractional exponent must stay positive. */
export class Monomial implements Formula {
  constructor(private readonly exponents: readonly number[]) {}

  value(args: Float64Array): number {
    return this.derivative(args, -1, -1);
  }

  derive(args: Float64Array, gradient: Float64Array, hessian: Float64Array): void {
    for (let i = 0, entry = 0; i < this.exponents.length; i++) {
      gradient[i] = this.derivative(args, i, -1);
      for (let j = 0; j <= i; j++) hessian[entry++] = this.derivative(args, i, j);
    }
  }

  /** By the arguments `first` and `second`; −1 for none. */
  private derivative(args: Float64Array, first: number, second: number): number {
    let product = 1;
    for (let i = 0; i < this.exponents.length; i++) {
      let exponent = this.exponents[i];
      if (i === first) product *= exponent--;
      if (i === second) product *= exponent--;
      if (product === 0) return 0;
      if (exponent !== 0) product *= exponent === 1 ? args[i] : args[i] ** exponent;
    }
    return product;
  }
}

export function monomial(factor: number, ...powers: [Quantity, number][]): Term {
  const formula = new Monomial(powers.map(([, exponent]) => exponent));
  return apply(factor, formula, ...powers.map(([quantity]) => quantity));
}

/** f(x, y) = Σ a[3i + j] xⁱ yʲ */
export class Biquadratic implements Formula {
  constructor(private readonly a: readonly number[]) {}

  value(args: Float64Array): number {
    return biquadratic(this.a, args[0], args[1]);
  }

  derive(args: Float64Array, gradient: Float64Array, hessian: Float64Array): void {
    const { a } = this;
    const x = args[0];
    const y = args[1];
    const bySquare = a[6] + y * (a[7] + y * a[8]);
    const slope0 = a[1] + 2 * y * a[2];
    const slope1 = a[4] + 2 * y * a[5];
    const slope2 = a[7] + 2 * y * a[8];
    gradient[0] = a[3] + y * (a[4] + y * a[5]) + 2 * x * bySquare;
    gradient[1] = slope0 + x * (slope1 + x * slope2);
    hessian[0] = 2 * bySquare;
    hessian[1] = slope1 + 2 * x * slope2;
    hessian[2] = 2 * (a[2] + x * (a[5] + x * a[8]));
  }
}

/** √(x² + smoothing). Without smoothing it is |x|, whose kink must be declared to the builder. */
export class Absolute implements Formula {
  constructor(private readonly smoothing: number) {}

  value(args: Float64Array): number {
    return Math.sqrt(args[0] * args[0] + this.smoothing);
  }

  derive(args: Float64Array, gradient: Float64Array, hessian: Float64Array): void {
    const size = this.value(args);
    gradient[0] = size === 0 ? 0 : args[0] / size;
    hessian[0] = size === 0 ? 0 : this.smoothing / (size * size * size);
  }
}

/** a b / (a + b + rounding) for a, b ≥ 0: zero exactly where one of them is, and close to the smaller. */
export class SoftMinimum implements Formula {
  constructor(private readonly rounding: number) {}

  value(args: Float64Array): number {
    return (args[0] * args[1]) / (args[0] + args[1] + this.rounding);
  }

  derive(args: Float64Array, gradient: Float64Array, hessian: Float64Array): void {
    const { rounding } = this;
    const a = args[0];
    const b = args[1];
    const sum = a + b + rounding;
    gradient[0] = (b * (b + rounding)) / (sum * sum);
    gradient[1] = (a * (a + rounding)) / (sum * sum);
    hessian[0] = (-2 * gradient[0]) / sum;
    hessian[1] = (2 * a * b + rounding * sum) / (sum * sum * sum);
    hessian[2] = (-2 * gradient[1]) / sum;
  }
}

export class Compressibility implements Formula {
  constructor(private readonly gas: Gas) {}

  value(args: Float64Array): number {
    return this.gas.z(args[0]);
  }

  derive(args: Float64Array, gradient: Float64Array, hessian: Float64Array): void {
    gradient[0] = this.gas.zSlope(args[0]);
    hessian[0] = this.gas.zBend(args[0]);
  }
}
