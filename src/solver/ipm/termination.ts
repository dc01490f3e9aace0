import { largestMagnitude } from '../linear/vectors.js';
import type { Settings } from '../options.js';
import type { Status } from '../solution.js';
import { smallestBarrier } from './barrier-strategy.js';
import type { Iterate } from './iterate.js';

const ACCEPTABLE_STREAK = 15;

/** How many times the tolerance a slope may be that the mean multiplier has discounted. */
const LARGEST_DISCOUNT = 1e5;
/** So far out, a bounded problem would have to be scaled beyond what doubles resolve. */
const FAR = 1e15;
const HUGE = 1e30;
/** An objective that counts as fallen without limit: at a far point, and anywhere. */
const LOW = -1e6;
const BOTTOMLESS = -1e20;

/** Tells from the iterate whether the run is over. */
export class Termination {
  /** Off for a problem that cannot be unbounded, which may then start as far out as it likes. */
  watchesDivergence = true;
  private acceptableStreak = 0;
  /** Scratch space for the sizes of the terms in a row or column. */
  private readonly sizes = new Float64Array(this.iterate.form.matrix.size);

  constructor(private readonly iterate: Iterate) {}

  reset(): void {
    this.acceptableStreak = 0;
  }

  check(settings: Settings): Status | undefined {
    const { iterate } = this;
    if (this.meets(settings.tolerance, settings) && this.productsAreSmall(settings)) return 'optimal';
    this.acceptableStreak = this.isAcceptable(settings) ? this.acceptableStreak + 1 : 0;
    if (this.acceptableStreak >= ACCEPTABLE_STREAK) return 'acceptable';
    if (!this.watchesDivergence) return undefined;
    const objective = iterate.point.objective / iterate.form.objectiveScale;
    const size = largestMagnitude(iterate.point.x);
    if (size < FAR && objective > BOTTOMLESS) return undefined;
    if (!this.isRelativelyFeasible(settings)) return 'diverged';
    if (objective < LOW) return 'unbounded';
    return size < HUGE ? undefined : 'diverged';
  }

  isAcceptable(settings: Settings): boolean {
    return this.meets(settings.acceptableTolerance, settings);
  }

  isFeasible(settings: Settings): boolean {
    return this.iterate.constraintViolation() <= settings.constraintTolerance;
  }

  private meets(tolerance: number, settings: Settings): boolean {
    return this.iterate.error(0) <= tolerance && this.isFeasible(settings) && this.isStationary(tolerance);
  }

  /** The error is discounted by the mean multiplier, but a huge one must not excuse a slope elsewhere. */
  private isStationary(tolerance: number): boolean {
    const { form, dualResiduals, lagrangianGradient, rowMultipliers, held } = this.iterate;
    const { rows, columns } = form.problem.jacobianPattern;
    const sizes = this.sizes.fill(LARGEST_DISCOUNT);
    for (let entry = 0; entry < rows.length; entry++) {
      sizes[columns[entry]] += Math.abs(form.jacobian[entry] * rowMultipliers[rows[entry]]);
    }
    for (let index = 0; index < sizes.length; index++) {
      const allowed = tolerance * (sizes[index] + Math.abs(lagrangianGradient[index]));
      if (!held[index] && Math.abs(dualResiduals[index]) > allowed) return false;
    }
    return true;
  }

  /** Far out, a row can only be met up to a share of the terms that it sums. */
  private isRelativelyFeasible({ constraintTolerance }: Settings): boolean {
    const { form, point } = this.iterate;
    const { jacobian, rowScales, lower, upper, variableCount } = form;
    const { rows, columns } = form.problem.jacobianPattern;
    const sizes = this.sizes.fill(1);
    for (let entry = 0; entry < jacobian.length; entry++) {
      sizes[rows[entry]] += Math.abs(jacobian[entry] * point.x[columns[entry]]) / rowScales[rows[entry]];
    }
    for (let row = 0; row < form.rowCount; row++) {
      const value = point.constraints[row];
      const violation = Math.max(lower[variableCount + row] - value, value - upper[variableCount + row]);
      if (violation > constraintTolerance * sizes[row]) return false;
    }
    return true;
  }

  /** Scaling, of the objective or by large multipliers, must not hide products that bias the objective. */
  private productsAreSmall(settings: Settings): boolean {
    return this.iterate.meanProduct <= 100 * smallestBarrier(this.iterate, settings);
  }
}
