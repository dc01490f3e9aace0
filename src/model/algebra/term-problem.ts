import type { Complementarity, Kinks, NonlinearProblem, SparsityPattern } from '../../solver/problem.js';
import type { NonlinearTerm, ProblemBuilder } from './builder.js';

/** A built problem behind the solver's callbacks: linear costs and pulls, and rows that are sums of terms. */
export class TermProblem implements NonlinearProblem {
  readonly start: Float64Array;
  readonly variableLower: Float64Array;
  readonly variableUpper: Float64Array;
  readonly constraintLower: Float64Array;
  readonly constraintUpper: Float64Array;
  /** The linear entries come first. */
  readonly jacobianPattern: SparsityPattern;
  readonly hessianPattern: SparsityPattern;
  readonly complementarity: Required<Complementarity>;
  readonly kinks: Kinks | undefined;

  private readonly costs: Float64Array;
  private readonly pulls: ProblemBuilder['pulls'];
  private readonly rowConstants: Float64Array;
  private readonly terms: readonly NonlinearTerm[];
  private readonly linearCount: number;
  /** Both derivatives come from one pass over the terms, and are kept for the point `derivedAt`. */
  private readonly derivedAt: Float64Array;
  private readonly jacobianValues: Float64Array;
  private readonly hessianValues: Float64Array;
  private readonly hessianOwners: Int32Array;
  private readonly args = new Float64Array(3);
  private readonly termGradient = new Float64Array(3);
  private readonly termHessian = new Float64Array(6);

  constructor(builder: ProblemBuilder) {
    const { linear, pairs, kinks } = builder;
    this.start = new Float64Array(builder.start);
    this.variableLower = new Float64Array(builder.variableLower);
    this.variableUpper = new Float64Array(builder.variableUpper);
    this.constraintLower = new Float64Array(builder.rowLower);
    this.constraintUpper = new Float64Array(builder.rowUpper);
    this.costs = new Float64Array(builder.costs);
    this.pulls = builder.pulls;
    this.rowConstants = new Float64Array(builder.rowConstants);
    this.terms = builder.nonlinear;
    this.linearCount = linear.values.length;
    this.complementarity = {
      first: new Int32Array(pairs.first),
      second: new Int32Array(pairs.second),
      weights: new Float64Array(pairs.weights),
    };
    this.kinks =
      kinks.variables.length > 0
        ? { variables: new Int32Array(kinks.variables), positions: new Float64Array(kinks.positions) }
        : undefined;

    const jacobian = { rows: [...linear.rows], columns: [...linear.columns] };
    const hessian = { rows: [] as number[], columns: [] as number[], owners: [] as number[] };
    for (const { row, args } of this.terms) {
      for (let i = 0; i < args.length; i++) {
        if (args[i].variable < 0) continue;
        jacobian.rows.push(row);
        jacobian.columns.push(args[i].variable);
        for (let j = 0; j <= i; j++) {
          if (args[j].variable < 0) continue;
          hessian.rows.push(args[i].variable);
          hessian.columns.push(args[j].variable);
          hessian.owners.push(row);
        }
      }
    }
    this.jacobianPattern = { rows: new Int32Array(jacobian.rows), columns: new Int32Array(jacobian.columns) };
    const [rows, columns] = [hessian.rows, hessian.columns].map(
      (own) => new Int32Array(own.concat(this.pulls.variables)),
    );
    this.hessianPattern = { rows, columns };
    this.hessianOwners = new Int32Array(hessian.owners);
    this.jacobianValues = new Float64Array(jacobian.rows.length);
    this.jacobianValues.set(linear.values);
    this.hessianValues = new Float64Array(hessian.rows.length);
    this.derivedAt = new Float64Array(this.costs.length).fill(NaN);
  }

  objective(x: Float64Array): number {
    const { costs } = this;
    let sum = 0;
    for (let at = 0; at < costs.length; at++) sum += costs[at] * x[at];
    const { variables, weights } = this.pulls;
    for (let at = 0; at < variables.length; at++)
      sum += (weights[at] / 2) * (x[variables[at]] - this.start[variables[at]]) ** 2;
    return sum;
  }

  gradient(x: Float64Array, out: Float64Array): void {
    out.set(this.costs);
    const { variables, weights } = this.pulls;
    for (let at = 0; at < variables.length; at++)
      out[variables[at]] += weights[at] * (x[variables[at]] - this.start[variables[at]]);
  }

  constraints(x: Float64Array, out: Float64Array): void {
    const { rows, columns } = this.jacobianPattern;
    const { jacobianValues, linearCount, terms } = this;
    out.set(this.rowConstants);
    for (let at = 0; at < linearCount; at++) out[rows[at]] += jacobianValues[at] * x[columns[at]];
    for (const term of terms) out[term.row] += term.factor * term.formula.value(this.argumentsOf(term, x));
  }

  jacobian(x: Float64Array, out: Float64Array): void {
    this.derive(x);
    out.set(this.jacobianValues);
  }

  hessian(x: Float64Array, objectiveFactor: number, multipliers: Float64Array, out: Float64Array): void {
    const { hessianValues, hessianOwners } = this;
    this.derive(x);
    for (let at = 0; at < hessianValues.length; at++)
      out[at] = multipliers[hessianOwners[at]] * hessianValues[at];
    const { weights } = this.pulls;
    for (let at = 0; at < weights.length; at++)
      out[hessianValues.length + at] = objectiveFactor * weights[at];
  }

  private argumentsOf({ args }: NonlinearTerm, x: Float64Array): Float64Array {
    for (let at = 0; at < args.length; at++) {
      const { variable, scale, offset } = args[at];
      this.args[at] = variable < 0 ? offset : scale * x[variable] + offset;
    }
    return this.args;
  }

  private derive(x: Float64Array): void {
    const { derivedAt, jacobianValues, hessianValues, termGradient, termHessian } = this;
    let same = 0;
    while (same < derivedAt.length && derivedAt[same] === x[same]) same++;
    if (same === derivedAt.length) return;
    for (let at = same; at < derivedAt.length; at++) derivedAt[at] = x[at];

    let jacobianAt = this.linearCount;
    let hessianAt = 0;
    for (const term of this.terms) {
      const { args, factor } = term;
      term.formula.derive(this.argumentsOf(term, x), termGradient, termHessian);
      for (let i = 0; i < args.length; i++) {
        if (args[i].variable < 0) continue;
        const outer = factor * args[i].scale;
        jacobianValues[jacobianAt++] = outer * termGradient[i];
        for (let j = 0; j <= i; j++) {
          if (args[j].variable < 0) continue;
          // Where two arguments are one variable, both triangles land on the diagonal.
          const count = j < i && args[j].variable === args[i].variable ? 2 : 1;
          hessianValues[hessianAt++] = count * outer * args[j].scale * termHessian[(i * (i + 1)) / 2 + j];
        }
      }
    }
  }
}
