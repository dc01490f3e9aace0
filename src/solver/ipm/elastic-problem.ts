import { joinIndices } from '../linear/vectors.js';
import type { NonlinearProblem, SparsityPattern } from '../problem.js';
import { rowStages } from '../stages.js';
import type { StandardForm } from './standard-form.js';

export const VIOLATION_COST = 1000;

/**
 * The restoration problem (Schmidt, 2013, (4.93) and (4.94)) on the scaled rows: minimise the sum of their
 * excesses and shortfalls, plus a pull towards a reference point. Its variables are x, then one excess per
 * row, then one shortfall per row.
 */
export class ElasticProblem implements NonlinearProblem {
  readonly variableLower = new Float64Array(this.form.variableCount + 2 * this.form.rowCount);
  readonly variableUpper = new Float64Array(this.variableLower.length).fill(Infinity);
  readonly constraintLower = new Float64Array(this.form.rowCount);
  readonly constraintUpper = new Float64Array(this.form.rowCount);
  readonly jacobianPattern: SparsityPattern;
  readonly hessianPattern: SparsityPattern;
  readonly stages?: Int32Array;
  pull = NaN;
  private readonly reference = new Float64Array(this.form.variableCount);
  private readonly x = new Float64Array(this.form.variableCount);
  private readonly multipliers = new Float64Array(this.form.rowCount);

  constructor(private readonly form: StandardForm) {
    const { variableCount, rowCount, problem } = form;
    const elastic = new Int32Array(2 * rowCount);
    this.jacobianPattern = {
      rows: joinIndices(
        problem.jacobianPattern.rows,
        elastic.map((_, at) => at % rowCount),
      ),
      columns: joinIndices(
        problem.jacobianPattern.columns,
        elastic.map((_, at) => variableCount + at),
      ),
    };
    const variables = new Int32Array(variableCount).map((_, variable) => variable);
    this.hessianPattern = {
      rows: joinIndices(problem.hessianPattern.rows, variables),
      columns: joinIndices(problem.hessianPattern.columns, variables),
    };
    if (problem.stages) {
      const ofRows = rowStages(problem.stages, problem.jacobianPattern, rowCount);
      this.stages = joinIndices(problem.stages, joinIndices(ofRows, ofRows));
    }
    this.centreOn(this.reference);
  }

  /** Also takes over the present bounds and scaling. */
  centreOn(reference: Float64Array): void {
    const { variableCount, rowCount, rowScales, lower, upper, fixed } = this.form;
    this.reference.set(reference);
    for (let index = 0; index < variableCount + rowCount; index++) {
      const row = index - variableCount;
      // Bounds that have met since construction must not look like a fixed unknown.
      const opening =
        !fixed[index] && lower[index] === upper[index] ? 1e-15 * (1 + Math.abs(upper[index])) : 0;
      if (row < 0) {
        this.variableLower[index] = lower[index];
        this.variableUpper[index] = upper[index] + opening;
      } else {
        this.constraintLower[row] = rowScales[row] * lower[index];
        this.constraintUpper[row] = rowScales[row] * (upper[index] + opening);
      }
    }
  }

  objective(all: Float64Array): number {
    const { reference } = this;
    let sum = 0;
    for (let index = reference.length; index < all.length; index++) sum += VIOLATION_COST * all[index];
    for (let index = 0; index < reference.length; index++) {
      sum += 0.5 * this.stiffness(index) * (all[index] - reference[index]) ** 2;
    }
    return sum;
  }

  gradient(all: Float64Array, out: Float64Array): void {
    const { reference } = this;
    out.fill(VIOLATION_COST, reference.length);
    for (let index = 0; index < reference.length; index++) {
      out[index] = this.stiffness(index) * (all[index] - reference[index]);
    }
  }

  constraints(all: Float64Array, out: Float64Array): void {
    const { problem, variableCount, rowCount, rowScales } = this.form;
    problem.constraints(this.variablesOf(all), out);
    for (let row = 0; row < rowCount; row++) {
      out[row] = rowScales[row] * out[row] - all[variableCount + row] + all[variableCount + rowCount + row];
    }
  }

  jacobian(all: Float64Array, out: Float64Array): void {
    const { problem, jacobian, rowCount, rowScales } = this.form;
    const { rows } = problem.jacobianPattern;
    problem.jacobian(this.variablesOf(all), jacobian);
    for (let entry = 0; entry < rows.length; entry++) out[entry] = rowScales[rows[entry]] * jacobian[entry];
    out.fill(-1, rows.length).fill(1, rows.length + rowCount);
  }

  hessian(all: Float64Array, objectiveFactor: number, multipliers: Float64Array, out: Float64Array): void {
    const { problem, hessian, variableCount, rowCount, rowScales } = this.form;
    for (let row = 0; row < rowCount; row++) this.multipliers[row] = rowScales[row] * multipliers[row];
    problem.hessian(this.variablesOf(all), 0, this.multipliers, hessian);
    out.set(hessian);
    for (let index = 0; index < variableCount; index++) {
      out[hessian.length + index] = objectiveFactor * this.stiffness(index);
    }
  }

  private stiffness(variable: number): number {
    return this.pull / Math.max(1, this.reference[variable] ** 2);
  }

  private variablesOf(all: Float64Array): Float64Array {
    const { x } = this;
    for (let index = 0; index < x.length; index++) x[index] = all[index];
    return x;
  }
}
