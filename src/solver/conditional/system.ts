import { SparseLu } from '../linear/sparse-lu.js';
import type { NonlinearProblem } from '../problem.js';

/**
 * As many equations and conditions as variables: c(x) = constraintLower, and for each pair x[first] ≥ 0,
 * x[second] ≥ 0 and a product of 0. Other bounds are not read.
 */
export interface ConditionalProblem extends Pick<
  NonlinearProblem,
  'constraintLower' | 'jacobianPattern' | 'complementarity' | 'constraints' | 'jacobian'
> {
  /** Each pair's condition, from 0, where one is a sum of several products. By default each has its own. */
  readonly conditions?: Int32Array;
}

/** A conditional model's equations, and its Newton system with one row for each condition below them. */
export class ConditionalSystem {
  readonly equationCount: number;
  readonly first: Int32Array;
  readonly second: Int32Array;
  /** By pair: its condition's row. */
  readonly rowOf: Int32Array;
  private readonly rows: { columns: number[]; values: number[] }[];
  /** By entry of the Jacobian, and then for both sides of each pair: its place in its row. */
  private readonly places: Int32Array;
  private readonly values: Float64Array;
  private readonly lu: SparseLu;

  constructor(
    private readonly problem: ConditionalProblem,
    readonly size: number,
  ) {
    const { jacobianPattern, complementarity, conditions } = problem;
    const count = (this.equationCount = problem.constraintLower.length);
    this.first = complementarity?.first ?? new Int32Array();
    this.second = complementarity?.second ?? new Int32Array();
    this.rowOf = this.first.map((_, pair) => count + (conditions?.[pair] ?? pair));
    const rowCount = count + new Set(this.rowOf).size;
    if (rowCount !== size || this.rowOf.some((row) => row < count || row >= size))
      throw new RangeError(`${size} variables need as many equations and conditions, not ${rowCount}`);

    this.rows = Array.from({ length: size }, () => ({ columns: [], values: [] }));
    const place = (row: number, column: number): number => {
      const { columns, values } = this.rows[row];
      const found = columns.indexOf(column);
      if (found >= 0) return found;
      values.push(NaN);
      return columns.push(column) - 1;
    };
    this.values = new Float64Array(jacobianPattern.rows.length);
    this.places = new Int32Array(this.values.length + 2 * this.first.length);
    let at = 0;
    jacobianPattern.rows.forEach(
      (row, entry) => (this.places[at++] = place(row, jacobianPattern.columns[entry])),
    );
    this.rowOf.forEach((row, pair) => {
      this.places[at++] = place(row, this.first[pair]);
      this.places[at++] = place(row, this.second[pair]);
    });
    this.lu = new SparseLu(size);
  }

  /** Writes the equations' residuals, and clears the conditions' rows. */
  residuals(x: Float64Array, out: Float64Array): void {
    const { problem, equationCount } = this;
    problem.constraints(x, out.subarray(0, equationCount));
    for (let row = 0; row < equationCount; row++) out[row] -= problem.constraintLower[row];
    out.fill(0, equationCount);
  }

  /** The greatest miss of an equation, or of a pair by its smaller side. */
  error(x: Float64Array, residuals: Float64Array): number {
    let error = 0;
    for (let row = 0; row < this.equationCount; row++) error = Math.max(error, Math.abs(residuals[row]));
    this.first.forEach(
      (first, pair) => (error = Math.max(error, Math.abs(Math.min(x[first], x[this.second[pair]])))),
    );
    return error;
  }

  /** `slope` gives a condition's derivative by one side of a pair. False if the matrix is singular. */
  factor(x: Float64Array, slope: (own: number, other: number) => number): boolean {
    const { rows, places, values, first, second } = this;
    const entryRows = this.problem.jacobianPattern.rows;
    this.problem.jacobian(x, values);
    for (const row of rows) row.values.fill(0);
    let at = 0;
    for (; at < values.length; at++) rows[entryRows[at]].values[places[at]] += values[at];
    this.rowOf.forEach((row, pair) => {
      rows[row].values[places[at++]] += slope(x[first[pair]], x[second[pair]]);
      rows[row].values[places[at++]] += slope(x[second[pair]], x[first[pair]]);
    });
    return values.every(Number.isFinite) && this.lu.factorize(rows);
  }

  /** The step that cancels these residuals to first order. */
  stepFor(residuals: Float64Array): Float64Array {
    const step = new Float64Array(this.size);
    this.lu.solve(
      residuals.map((each) => -each),
      step,
    );
    return step;
  }
}

/** One of the two methods, at its present point. */
export interface ConditionalMethod {
  readonly x: Float64Array;
  readonly error: number;
  /** Why no step can be made, if so. */
  step(): 'singular' | 'stalled' | undefined;
}

export function squaredNorm(vector: Float64Array, end = vector.length): number {
  let sum = 0;
  for (let at = 0; at < end; at++) sum += vector[at] * vector[at];
  return sum;
}
