import type { KktMatrix } from '../linear/kkt.js';
import { joinIndices, sumOfMagnitudes } from '../linear/vectors.js';
import type { NonlinearProblem } from '../problem.js';
import { Bounds } from './bounds.js';
import { Direction, PrimalPoint } from './point.js';

/** Schmidt (2013), (4.110): no scaled gradient exceeds this at the start. */
const LARGEST_GRADIENT = 100;
const SMALLEST_SCALE = 1e-8;

/**
 * The problem as the iteration sees it: min f(x) subject to c(x) − s = 0 and bounds on the unknowns (x, s),
 * with f and c scaled. The slack of an equation is fixed.
 */
export class StandardForm {
  readonly variableCount = this.problem.variableLower.length;
  readonly rowCount = this.problem.constraintLower.length;
  /** The unknowns' bounds, unscaled. */
  readonly lower = new Float64Array(this.variableCount + this.rowCount);
  readonly upper = new Float64Array(this.lower.length);
  readonly fixed: Uint8Array;
  readonly bounds: Bounds;
  /** How far each unknown may pass its bounds, unscaled. */
  readonly relaxations = new Float64Array(this.lower.length);
  objectiveScale = 1;
  readonly rowScales = new Float64Array(this.rowCount);
  /** The scaled derivatives at the last point asked for. */
  readonly gradient = new Float64Array(this.variableCount);
  readonly jacobian: Float64Array;
  readonly hessian: Float64Array;
  /** Its values are `hessian` and `jacobian`. */
  readonly matrix: KktMatrix;
  /** The matrix entries in a fixed variable's row or column, which are kept at 0. */
  private readonly fixedEntries: number[] = [];
  private readonly unscaledMultipliers = new Float64Array(this.rowCount);
  private rowsAreScaled = false;

  constructor(readonly problem: NonlinearProblem) {
    const { hessianPattern, jacobianPattern } = problem;
    const { variableCount, rowCount } = this;
    const size = variableCount + rowCount;
    this.readBounds();
    const fixed = (this.fixed = new Uint8Array(size));
    for (let index = 0; index < size; index++) fixed[index] = Number(this.lower[index] === this.upper[index]);
    this.bounds = new Bounds(this.lower, this.upper, fixed);

    const hessianCount = hessianPattern.rows.length;
    const rows = joinIndices(hessianPattern.rows, jacobianPattern.rows);
    const columns = joinIndices(hessianPattern.columns, jacobianPattern.columns);
    for (let entry = 0; entry < rows.length; entry++) {
      if (entry >= hessianCount) rows[entry] += variableCount;
      if (fixed[columns[entry]] || (entry < hessianCount && fixed[rows[entry]])) {
        this.fixedEntries.push(entry);
        columns[entry] = rows[entry]; // On the diagonal it causes no fill.
      }
    }
    const values = new Float64Array(rows.length);
    const diagonal = new Float64Array(size);
    const shiftUnits = new Float64Array(size).fill(1);
    this.matrix = {
      variableCount,
      size,
      pattern: { rows, columns },
      hessianCount,
      values,
      diagonal,
      shiftUnits,
      stages: problem.stages,
    };
    this.hessian = values.subarray(0, hessianCount);
    this.jacobian = values.subarray(hessianCount);
  }

  newPoint(): PrimalPoint {
    return new PrimalPoint(this.variableCount, this.rowCount, this.bounds.count);
  }

  newDirection(): Direction {
    return new Direction(this.variableCount, this.rowCount, this.bounds.count);
  }

  readBounds(): void {
    const { problem, lower, upper, variableCount } = this;
    lower.set(problem.variableLower);
    lower.set(problem.constraintLower, variableCount);
    upper.set(problem.variableUpper);
    upper.set(problem.constraintUpper, variableCount);
  }

  /** What an unknown's bounds are multiplied by. */
  scaleOf(unknown: number): number {
    return unknown < this.variableCount ? 1 : this.rowScales[unknown - this.variableCount];
  }

  /** Sets a variable and its gaps. It is meant to stay inside its bounds; if not, the gap just shrinks. */
  moveVariable({ x, gaps }: PrimalPoint, variable: number, value: number): void {
    const { first, sign } = this.bounds;
    for (let bound = first[variable]; bound < first[variable + 1]; bound++) {
      const gap = gaps[bound] + sign[bound] * (value - x[variable]);
      gaps[bound] = gap > 0 ? gap : gaps[bound] / 2;
    }
    x[variable] = value;
  }

  removeScaling(): void {
    this.objectiveScale = 1;
    this.rowScales.fill(1);
    this.rowsAreScaled = false;
  }

  /** Needs the unscaled derivatives. */
  scaleByGradients(): void {
    const { rowScales, jacobian, gradient, fixed } = this;
    const { rows } = this.problem.jacobianPattern;

    for (let variable = 0; variable < gradient.length; variable++) {
      if (!fixed[variable]) this.objectiveScale = Math.min(this.objectiveScale, scaleFor(gradient[variable]));
    }
    for (let entry = 0; entry < jacobian.length; entry++) {
      if (Math.abs(jacobian[entry]) <= LARGEST_GRADIENT) continue;
      rowScales[rows[entry]] = Math.min(rowScales[rows[entry]], scaleFor(jacobian[entry]));
      this.rowsAreScaled = true;
    }
  }

  /** Fills in a point's function values. False if one is not finite. */
  evaluate(point: PrimalPoint): boolean {
    const { problem, rowScales, variableCount, rowCount } = this;
    const { unknowns, constraints, residuals } = point;
    point.objective = this.objectiveScale * problem.objective(point.x);
    problem.constraints(point.x, constraints);
    let infeasibility = 0;
    for (let row = 0; row < rowCount; row++) {
      residuals[row] = rowScales[row] * constraints[row] - unknowns[variableCount + row];
      infeasibility += Math.abs(residuals[row]);
    }
    point.infeasibility = infeasibility;
    point.barrierSum = this.bounds.barrierSum(point.gaps);
    return Number.isFinite(point.objective + infeasibility + point.barrierSum);
  }

  /** Fills in `gradient` and `jacobian`. False if an entry is not finite. */
  differentiate(x: Float64Array): boolean {
    const { problem, gradient, jacobian, rowScales, objectiveScale, fixed } = this;
    problem.gradient(x, gradient);
    for (let variable = 0; variable < gradient.length; variable++) {
      gradient[variable] = fixed[variable] ? 0 : objectiveScale * gradient[variable];
    }
    problem.jacobian(x, jacobian);
    if (this.rowsAreScaled) {
      const { rows } = problem.jacobianPattern;
      for (let entry = 0; entry < jacobian.length; entry++) jacobian[entry] *= rowScales[rows[entry]];
    }
    this.clearFixedEntries();
    return Number.isFinite(sumOfMagnitudes(gradient) + sumOfMagnitudes(jacobian));
  }

  /** Fills in `hessian`. False if an entry is not finite. */
  differentiateTwice(x: Float64Array, rowMultipliers: Float64Array): boolean {
    const { unscaledMultipliers, rowScales } = this;
    for (let row = 0; row < rowScales.length; row++) {
      unscaledMultipliers[row] = rowScales[row] * rowMultipliers[row];
    }
    this.problem.hessian(x, this.objectiveScale, unscaledMultipliers, this.hessian);
    this.clearFixedEntries();
    return Number.isFinite(sumOfMagnitudes(this.hessian));
  }

  private clearFixedEntries(): void {
    const { fixedEntries, matrix } = this;
    for (let at = 0; at < fixedEntries.length; at++) matrix.values[fixedEntries[at]] = 0;
  }
}

const scaleFor = (derivative: number) => Math.max(SMALLEST_SCALE, LARGEST_GRADIENT / Math.abs(derivative));
