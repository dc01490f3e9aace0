import type { Extension } from '../ipm/extension.js';
import type { Iterate } from '../ipm/iterate.js';
import { joinIndices } from '../linear/vectors.js';
import type { Settings } from '../options.js';
import type { Complementarity, NonlinearProblem } from '../problem.js';
import { TOLERANCE_EXPONENT } from './pair-reformulation.js';
import { complementarityViolation } from './pairs.js';
import { ProductRows } from './product-rows.js';

const FIRST_ALLOWANCE = 1;
/** A pair that is still violated with a product this small has its branch chosen. */
const SMALLEST_PRODUCT = 1e-6;
const FIRST_MARGIN = 0.1;
const SHRINKAGE = 0.1;

/**
 * Scholtes's relaxation first · second ≤ ξ (Schmidt, 2013, 4.3.1 and 4.3.3). Each pair has its own ξ, which
 * shrinks only while that pair is violated, so the others keep their interior.
 */
export class ScholtesRelaxation extends ProductRows implements NonlinearProblem, Extension {
  constructor(inner: NonlinearProblem, pairs: Complementarity) {
    super(inner, pairs, -Infinity);
  }

  override start(settings: Settings): void {
    super.start(settings);
    this.allowances.fill(FIRST_ALLOWANCE);
  }

  beforeBarrierDecrease(iterate: Iterate): boolean {
    const tolerance = iterate.barrier ** TOLERANCE_EXPONENT;
    return this.tightenProducts(iterate, tolerance) || this.tightenSigns?.(iterate, iterate.barrier) === true;
  }

  atKktPoint(iterate: Iterate) {
    const { complementarityTolerance, constraintTolerance } = this.settings;
    if (this.tightenSigns?.(iterate, constraintTolerance / 100)) return 'changed';
    if (this.tightenProducts(iterate, complementarityTolerance)) return 'changed';
    return complementarityViolation(this.pairs, iterate.point.x) <= complementarityTolerance
      ? 'accept'
      : 'not-complementary';
  }

  /** True if a variable was below −tolerance and its bound has been moved. */
  protected tightenSigns?(iterate: Iterate, tolerance: number): boolean;

  private tightenProducts({ point: { x } }: Iterate, tolerance: number): boolean {
    const { allowances, settings } = this;
    const { first, second } = this.pairs;
    let tightened = false;
    for (let pair = 0; pair < first.length; pair++) {
      if (!this.isFree(pair) || Math.min(x[first[pair]], x[second[pair]]) <= tolerance) continue;
      const product = Math.min(allowances[pair], x[first[pair]] * x[second[pair]]);
      allowances[pair] =
        product > SMALLEST_PRODUCT ? SHRINKAGE * product : settings.complementarityTolerance / 100;
      if (product <= SMALLEST_PRODUCT) this.pin(x, pair);
      tightened = true;
    }
    return tightened;
  }
}

/**
 * DeMiguel, Friedlander, Nogales and Scholtes's two-sided relaxation also allows first, second ≥ −θ. Only
 * the side that is in use shrinks, so even the limit has an interior.
 */
export class TwoSidedRelaxation extends ScholtesRelaxation {
  private readonly variables = joinIndices(this.pairs.first, this.pairs.second);

  override start(settings: Settings): void {
    super.start(settings);
    for (const variable of this.variables) {
      if (this.variableLower[variable] === 0 && this.variableUpper[variable] > 0)
        this.variableLower[variable] = -FIRST_MARGIN;
    }
  }

  protected override tightenSigns(iterate: Iterate, tolerance: number): boolean {
    const { form, point } = iterate;
    let tightened = false;
    for (let at = 0; at < this.variables.length; at++) {
      const variable = this.variables[at];
      if (point.x[variable] >= -tolerance || form.lower[variable] >= -tolerance) continue;
      const bound = -Math.min(tolerance, -SHRINKAGE * point.x[variable]);
      iterate.moveLowerBound(variable, bound, Math.min(-bound, point.x[variable] - form.lower[variable]));
      tightened = true;
    }
    return tightened;
  }
}
