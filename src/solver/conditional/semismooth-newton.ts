// Newton's method, with each pair written as Fischer and Burmeister's a + b − √(a² + b²) = 0.

import { squaredNorm, type ConditionalMethod, type ConditionalSystem } from './system.js';

/**
 * A pair's least slope: this share of the error, and no more than it. That keeps steps short where the solution is
 * not unique, as between two regulators side by side.
 */
const DAMPING = { share: 0.01, least: 1e-6 };
/** A step should improve on the worst of so many earlier points. */
const MEMORY = 4;
/** After so many it is taken anyway, which leads off the plateaus of a wrong case. */
const HALVINGS = 4;

export class SemismoothNewton implements ConditionalMethod {
  x: Float64Array;
  private residuals: Float64Array;
  private readonly merits: number[] = [];

  constructor(
    private readonly system: ConditionalSystem,
    start: Float64Array,
  ) {
    if (new Set(system.rowOf).size < system.rowOf.length)
      throw new RangeError('the method newton needs a condition for each pair');
    this.x = start.slice();
    this.residuals = this.evaluate(this.x);
  }

  get error(): number {
    return this.system.error(this.x, this.residuals);
  }

  step() {
    const { system, x, merits } = this;
    const least = Math.max(DAMPING.share * Math.min(this.error, 1), DAMPING.least);
    const slope = (own: number, other: number) => Math.max(1 - own / (Math.hypot(own, other) || 1), least);
    if (!system.factor(x, slope)) return 'singular';
    const step = system.stepFor(this.residuals);
    merits.push(squaredNorm(this.residuals));
    const worst = Math.max(...merits.slice(-MEMORY));
    for (let round = 0, length = 1; ; round++, length /= 2) {
      const trial = x.map((each, at) => each + length * step[at]);
      const residuals = this.evaluate(trial);
      if (!(squaredNorm(residuals) <= worst) && round < HALVINGS) continue;
      [this.x, this.residuals] = [trial, residuals];
      return Number.isFinite(this.error) ? undefined : 'stalled';
    }
  }

  private evaluate(x: Float64Array): Float64Array {
    const { first, second, rowOf } = this.system;
    const residuals = new Float64Array(x.length);
    this.system.residuals(x, residuals);
    rowOf.forEach((row, pair) => {
      const [a, b] = [x[first[pair]], x[second[pair]]];
      // The first form does not cancel where one side is large.
      residuals[row] = a + b > 0 ? (2 * a * b) / (a + b + Math.hypot(a, b)) : a + b - Math.hypot(a, b);
    });
    return residuals;
  }
}
