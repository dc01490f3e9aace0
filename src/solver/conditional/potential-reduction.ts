// The potential reduction of Wang, Monteiro and Pang, as Rico-Ramírez and Westerberg apply it to conditional
// models. Numbers in brackets are those of their equations.

import { squaredNorm, type ConditionalMethod, type ConditionalSystem } from './system.js';

/** α of (29). */
const SUFFICIENT_DECREASE = 0.01;
const MOST_CENTRING = 0.9;
const TO_BOUNDARY = 0.995;
const HALVINGS = 30;
/** A corrected step that is halved more often than this gives way to the plain one. */
const CORRECTED_HALVINGS = 3;
/** β of (44). */
const OUTLIERS = { least: 0.1, most: 10 };

export class PotentialReduction implements ConditionalMethod {
  x: Float64Array;
  private residuals: Float64Array;
  /** ζ, which must exceed the number of products. */
  private readonly weight: number;

  constructor(
    private readonly system: ConditionalSystem,
    start: Float64Array,
    private readonly correctors: { mehrotra: boolean; gondzio: boolean },
  ) {
    const count = system.first.length;
    this.weight = Math.max(count ** 1.5, count + 1);
    this.x = start.slice();
    for (const side of [...system.first, ...system.second]) this.x[side] = Math.max(this.x[side], 1);
    this.residuals = this.evaluate(this.x);
  }

  get error(): number {
    return this.system.error(this.x, this.residuals);
  }

  step() {
    const { system, x, residuals, correctors } = this;
    if (!system.factor(x, (_, other) => other)) return 'singular';
    const affine = system.stepFor(residuals);
    const gap = mean(this.products(x));
    // (32), with the ratio the right way up: a good affine step needs little centring.
    const reached = mean(this.products(moved(x, affine, this.longest(affine))));
    const centring = gap > 0 ? Math.min((reached / gap) ** 3, MOST_CENTRING) : 0;
    const target = centring * gap;
    const plain = moved(
      affine,
      this.raising(system.first.length, () => target),
      1,
    );

    if (correctors.mehrotra || correctors.gondzio) {
      const errors = this.products(affine);
      // (34)
      const bend = correctors.mehrotra
        ? this.raising(errors.length, (pair) => target - errors[pair])
        : undefined;
      let line = bend ? affine : plain;
      if (correctors.gondzio) line = this.recentred(line, bend ? moved(affine, bend, 1) : plain, target);
      if (this.search(line, bend, centring, CORRECTED_HALVINGS)) return undefined;
    }
    return this.search(plain, undefined, centring, HALVINGS) ? undefined : 'stalled';
  }

  /** (46) to (48). The correction is kept if it lets the `whole` step go further. */
  private recentred(line: Float64Array, whole: Float64Array, target: number): Float64Array {
    const length = this.longest(whole);
    const trial = this.products(moved(this.x, whole, Math.min(1.5 * length + 0.1, 1)));
    const [least, most] = [OUTLIERS.least * target, OUTLIERS.most * target];
    const correction = this.raising(trial.length, (pair) =>
      Math.max(Math.min(Math.max(trial[pair], least), most) - trial[pair], -most),
    );
    return this.longest(moved(whole, correction, 1)) > 1.01 * length ? moved(line, correction, 1) : line;
  }

  /** (28) and (29), along the arc (38) where there is a `bend`. */
  private search(
    line: Float64Array,
    bend: Float64Array | undefined,
    centring: number,
    halvings: number,
  ): boolean {
    const { x, system } = this;
    const before = this.potential(x, this.residuals);
    const slope = SUFFICIENT_DECREASE * (1 - centring) * (this.weight - system.first.length);
    let length = this.longest(bend ? moved(line, bend, 1) : line);
    for (let round = 0; round <= halvings; round++, length /= 2) {
      const trial = bend ? moved(moved(x, line, length), bend, length * length) : moved(x, line, length);
      if (system.first.some((first, pair) => !(trial[first] > 0 && trial[system.second[pair]] > 0))) continue;
      const residuals = this.evaluate(trial);
      if (!(this.potential(trial, residuals) <= before - slope * length)) continue;
      [this.x, this.residuals] = [trial, residuals];
      return true;
    }
    return false;
  }

  /** (23), with a barrier on each product as in section 6.1. */
  private potential(x: Float64Array, residuals: Float64Array): number {
    let [size, barrier] = [squaredNorm(residuals, this.system.equationCount), 0];
    for (const product of this.products(x)) {
      size += product;
      barrier += Math.log(product);
    }
    return this.weight * Math.log(size) - barrier;
  }

  private evaluate(x: Float64Array): Float64Array {
    const residuals = new Float64Array(x.length);
    this.system.residuals(x, residuals);
    this.products(x).forEach((product, pair) => (residuals[this.system.rowOf[pair]] += product));
    return residuals;
  }

  private products(x: Float64Array): Float64Array {
    const { first, second } = this.system;
    return Float64Array.from(first, (variable, pair) => x[variable] * x[second[pair]]);
  }

  /** The step that changes each product by so much, and no equation. */
  private raising(pairs: number, change: (pair: number) => number): Float64Array {
    const residuals = new Float64Array(this.x.length);
    for (let pair = 0; pair < pairs; pair++) residuals[this.system.rowOf[pair]] -= change(pair);
    return this.system.stepFor(residuals);
  }

  /** The share of a step that keeps all pairs positive; at most 1. */
  private longest(step: Float64Array): number {
    let length = 1;
    for (const sides of [this.system.first, this.system.second])
      for (const at of sides)
        if (step[at] < 0) length = Math.min(length, (-TO_BOUNDARY * this.x[at]) / step[at]);
    return length;
  }
}

const moved = (x: Float64Array, step: Float64Array, length: number) =>
  x.map((each, at) => each + length * step[at]);

const mean = (values: Float64Array) => values.reduce((sum, each) => sum + each, 0) / (values.length || 1);
