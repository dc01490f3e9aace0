import { addScaled, largestMagnitude, stepToBoundary, sumOfMagnitudes } from '../linear/vectors.js';
import type { Direction } from './point.js';
import type { StandardForm } from './standard-form.js';

/** Wächter and Biegler (2006), (5) and (16). */
const MULTIPLIER_SCALE = 100;
const CENTRALITY_LIMIT = 1e10;

/** The primal-dual iterate, its barrier parameter and its distance from a KKT point. */
export class Iterate {
  point = this.form.newPoint();
  /** Scratch space for the next point. */
  trial = this.form.newPoint();
  readonly rowMultipliers = new Float64Array(this.form.rowCount);
  readonly boundMultipliers = new Float64Array(this.form.bounds.count);
  barrier = NaN;
  /** Of f + yᵀ(c − s) by the unknowns: the Lagrangian without the bounds. */
  readonly lagrangianGradient = new Float64Array(this.form.matrix.size);
  /** With the bounds. */
  readonly dualResiduals = new Float64Array(this.form.matrix.size);
  /** Unknowns that the next step leaves where they are: the fixed ones, and variables held on a kink. */
  readonly held = this.form.fixed.slice();
  primalInfeasibility = NaN;
  /** Relative to the mean multiplier, if that is large. */
  dualInfeasibility = NaN;

  /** Over the products of gap and multiplier. */
  smallestProduct = NaN;
  largestProduct = NaN;
  meanProduct = NaN;
  private productScale = NaN;

  constructor(readonly form: StandardForm) {}

  reset(start: Float64Array, barrier: number): void {
    this.form.readBounds();
    this.point.x.set(start);
    this.barrier = barrier;
    this.held.set(this.form.fixed);
    this.rowMultipliers.fill(0);
    this.boundMultipliers.fill(1);
  }

  /** The share of the way to a bound that one step may go. */
  get boundaryFraction(): number {
    return Math.max(0.99, 1 - this.barrier);
  }

  /** The scaled KKT error of the barrier problem; for 0, of the problem itself. */
  error(barrier: number): number {
    const centrality =
      this.form.bounds.count > 0
        ? Math.max(this.largestProduct - barrier, barrier - this.smallestProduct)
        : 0;
    return Math.max(this.primalInfeasibility, this.dualInfeasibility, centrality / this.productScale);
  }

  /** The largest violation of the bounds of the first `rowCount` constraints, unscaled. */
  constraintViolation(rowCount = this.form.rowCount): number {
    const { lower, upper, variableCount } = this.form;
    return largestViolation(this.point.constraints, lower, upper, variableCount, rowCount);
  }

  /** The barrier function's directional derivative. */
  barrierSlope(direction: Direction): number {
    const { form, point, barrier } = this;
    const { gradient } = form;
    const { count, damping } = form.bounds;
    let slope = 0;
    for (let bound = 0; bound < count; bound++) {
      slope += (damping[bound] - 1 / point.gaps[bound]) * direction.gaps[bound];
    }
    slope *= barrier;
    for (let variable = 0; variable < gradient.length; variable++) {
      slope += gradient[variable] * direction.unknowns[variable];
    }
    return slope;
  }

  longestPrimalStep(direction: Direction): number {
    return stepToBoundary(this.point.gaps, direction.gaps, this.boundaryFraction);
  }

  longestDualStep(direction: Direction): number {
    return stepToBoundary(this.boundMultipliers, direction.boundMultipliers, this.boundaryFraction);
  }

  /** Sets the trial point, without evaluating it. */
  stepToTrial(direction: Direction, length: number): void {
    addScaled(this.trial.unknowns, this.point.unknowns, length, direction.unknowns);
    addScaled(this.trial.gaps, this.point.gaps, length, direction.gaps);
  }

  moveToTrial(): void {
    const { point } = this;
    this.point = this.trial;
    this.trial = point;
  }

  stepMultipliers(direction: Direction, primalLength: number): void {
    const { rowMultipliers, boundMultipliers, barrier } = this;
    const { gaps } = this.point;
    const length = this.longestDualStep(direction);
    addScaled(rowMultipliers, rowMultipliers, primalLength, direction.rowMultipliers);
    for (let bound = 0; bound < gaps.length; bound++) {
      let multiplier = boundMultipliers[bound] + length * direction.boundMultipliers[bound];
      const product = multiplier * gaps[bound];
      if (product > CENTRALITY_LIMIT * barrier) multiplier = (CENTRALITY_LIMIT * barrier) / gaps[bound];
      else if (product * CENTRALITY_LIMIT < barrier) multiplier = barrier / CENTRALITY_LIMIT / gaps[bound];
      boundMultipliers[bound] = multiplier;
    }
  }

  centreBoundMultipliers(largest: number): void {
    const { boundMultipliers, point, barrier } = this;
    for (let bound = 0; bound < boundMultipliers.length; bound++) {
      boundMultipliers[bound] = Math.min(largest, barrier / point.gaps[bound]);
    }
  }

  /** Moves a variable's finite lower bound, and puts the variable at `gap` from it. */
  moveLowerBound(variable: number, bound: number, gap: number): void {
    const { form, point } = this;
    form.moveVariable(point, variable, bound + gap);
    form.lower[variable] = bound;
    point.gaps[form.bounds.first[variable]] = gap;
  }

  /** Brings values and first derivatives up to date. False if one is not finite. */
  evaluate(): boolean {
    return this.form.evaluate(this.point) && this.form.differentiate(this.point.x);
  }

  /** Brings the errors up to date as well. */
  reevaluate(): void {
    this.evaluate();
    this.measure();
  }

  differentiateTwice(): boolean {
    return this.form.differentiateTwice(this.point.x, this.rowMultipliers);
  }

  /** Brings derivatives and errors up to date after a step. False if a derivative is not finite. */
  differentiate(): boolean {
    if (!this.form.differentiate(this.point.x)) return false;
    this.measure();
    return true;
  }

  /** Brings the errors up to date after the multipliers have changed. */
  measure(): void {
    this.computeLagrangianGradient();
    const { dualResiduals, boundMultipliers, held } = this;
    const { count, unknown, sign } = this.form.bounds;
    const { gaps } = this.point;
    dualResiduals.set(this.lagrangianGradient);
    let smallest = Infinity;
    let largest = 0;
    let productSum = 0;
    let multiplierSum = 0;
    for (let bound = 0; bound < count; bound++) {
      const multiplier = boundMultipliers[bound];
      const product = multiplier * gaps[bound];
      dualResiduals[unknown[bound]] -= sign[bound] * multiplier;
      if (product < smallest) smallest = product;
      if (product > largest) largest = product;
      productSum += product;
      multiplierSum += multiplier;
    }
    let dual = 0;
    for (let index = 0; index < held.length; index++) {
      if (!held[index] && Math.abs(dualResiduals[index]) > dual) dual = Math.abs(dualResiduals[index]);
    }
    const allMultipliers = multiplierSum + sumOfMagnitudes(this.rowMultipliers);

    this.dualInfeasibility = dual / scaleOfMean(allMultipliers, count + this.form.rowCount);
    this.primalInfeasibility = largestMagnitude(this.point.residuals);
    this.smallestProduct = smallest;
    this.largestProduct = largest;
    this.meanProduct = productSum / Math.max(1, count);
    this.productScale = scaleOfMean(multiplierSum, count);
  }

  private computeLagrangianGradient(): void {
    const { lagrangianGradient, rowMultipliers } = this;
    const { gradient, jacobian, variableCount, rowCount } = this.form;
    const { rows, columns } = this.form.problem.jacobianPattern;
    lagrangianGradient.set(gradient);
    for (let entry = 0; entry < jacobian.length; entry++) {
      lagrangianGradient[columns[entry]] += jacobian[entry] * rowMultipliers[rows[entry]];
    }
    for (let row = 0; row < rowCount; row++) lagrangianGradient[variableCount + row] = -rowMultipliers[row];
  }
}

const scaleOfMean = (sum: number, count: number) => Math.max(1, sum / Math.max(1, count) / MULTIPLIER_SCALE);

/** How far the values lie outside their bounds, which start at `offset`. */
export function largestViolation(
  values: Float64Array,
  lower: Float64Array,
  upper: Float64Array,
  offset = 0,
  count = values.length,
): number {
  let largest = 0;
  for (let index = 0; index < count; index++) {
    const value = values[index];
    if (Number.isNaN(value)) return NaN;
    if (lower[offset + index] - value > largest) largest = lower[offset + index] - value;
    if (value - upper[offset + index] > largest) largest = value - upper[offset + index];
  }
  return largest;
}
