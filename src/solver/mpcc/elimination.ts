import type { Extension } from '../ipm/extension.js';
import type { Iterate } from '../ipm/iterate.js';
import type { Settings } from '../options.js';
import type { Complementarity, NonlinearProblem } from '../problem.js';

import { ProductRows } from './product-rows.js';

/** Wan (2017), 6.6.2. */
const THRESHOLD = 1e-4;
/** A pair whose equation has come and gone this often has its branch chosen. */
const MAX_SWITCHES = 4;
/** How far a bound is moved to take it out of the step (6.4.1). */
const FAR = 1e3;

/**
 * Constraint elimination (Wan, 2017, 6.4): the equation first · second = 0, without whatever makes it
 * degenerate. Where one variable is near 0, the equation holds it there and its bound goes. Where both are,
 * the bounds hold them and the equation goes.
 */
export class ConstraintElimination extends ProductRows implements NonlinearProblem, Extension {
  private readonly switches = new Uint8Array(this.pairs.first.length);
  private readonly unbounded = new Uint8Array(this.variableLower.length);

  constructor(inner: NonlinearProblem, pairs: Complementarity) {
    super(inner, pairs, 0);
  }

  override start(settings: Settings): void {
    super.start(settings);
    this.switches.fill(0);
  }

  afterStep(iterate: Iterate): boolean {
    const { factors, unbounded, switches } = this;
    const { first, second } = this.pairs;
    const { x } = iterate.point;
    let changed = false;
    unbounded.fill(0);
    for (let pair = 0; pair < first.length; pair++) {
      if (!this.isFree(pair)) continue;
      const firstIsZero = x[first[pair]] < THRESHOLD;
      const secondIsZero = x[second[pair]] < THRESHOLD;
      if (firstIsZero !== secondIsZero) unbounded[firstIsZero ? first[pair] : second[pair]] = 1;
      const factor = firstIsZero && secondIsZero ? 0 : 1;
      if (factor === factors[pair]) continue;
      factors[pair] = factor;
      if (++switches[pair] > MAX_SWITCHES) this.pin(x, pair);
      iterate.rowMultipliers[this.rowOf(pair)] = 0;
      changed = true;
    }
    for (let pair = 0; pair < first.length; pair++) {
      if (this.updateBound(iterate, first[pair])) changed = true;
      if (this.updateBound(iterate, second[pair])) changed = true;
    }
    return changed;
  }

  atKktPoint({ point: { x } }: Iterate) {
    const { first, second } = this.pairs;
    let answer: 'accept' | 'changed' = 'accept';
    for (let pair = 0; pair < first.length; pair++) {
      if (
        !this.isFree(pair) ||
        Math.min(x[first[pair]], x[second[pair]]) <= this.settings.complementarityTolerance
      )
        continue;
      this.pin(x, pair);
      answer = 'changed';
    }
    return answer;
  }

  private updateBound(iterate: Iterate, variable: number): boolean {
    const { form, point } = iterate;
    const bound = this.unbounded[variable] ? -FAR : 0;
    if (form.fixed[variable] || this.variableLower[variable] !== 0 || form.lower[variable] === bound)
      return false;
    const gap = Math.max(point.x[variable] - bound, THRESHOLD / 10);
    iterate.moveLowerBound(variable, bound, gap);
    iterate.boundMultipliers[form.bounds.first[variable]] = iterate.barrier / gap;
    return true;
  }
}
