import { clamp, inside, type Range } from '../../network/range.js';
import { valueAt, type Formula, type Quantity, type Term } from './terms.js';

export interface NonlinearTerm extends Term {
  formula: Formula;
  row: number;
}

const scratch = new Float64Array(3);

/** Collects the variables, rows, linear costs and complementarity pairs of a problem, with its start. */
export class ProblemBuilder {
  readonly variableLower: number[] = [];
  readonly variableUpper: number[] = [];
  readonly start: number[] = [];
  readonly costs: number[] = [];
  readonly rowLower: number[] = [];
  readonly rowUpper: number[] = [];
  readonly rowConstants: number[] = [];
  readonly linear = { rows: [] as number[], columns: [] as number[], values: [] as number[] };
  readonly nonlinear: NonlinearTerm[] = [];
  readonly pairs = { first: [] as number[], second: [] as number[], weights: [] as number[] };
  readonly pulls = { variables: [] as number[], weights: [] as number[] };
  readonly kinks = { variables: [] as number[], positions: [] as number[] };

  /** `limits` and `start` are in the quantity's units; the solver sees it divided by `scale`. */
  variable(limits: Range, start: number, scale = 1): Quantity {
    this.variableLower.push(limits.lower / scale);
    this.variableUpper.push(limits.upper / scale);
    this.start.push((Number.isFinite(start) ? clamp(start, limits) : inside(limits)) / scale);
    this.costs.push(0);
    return { variable: this.start.length - 1, scale, offset: 0 };
  }

  /** Adds limits.lower ≤ Σ terms ≤ limits.upper, and returns the row's index. */
  row(terms: readonly Term[], limits: Range): number {
    const row = this.rowLower.length;
    this.rowLower.push(limits.lower);
    this.rowUpper.push(limits.upper);
    this.rowConstants.push(0);
    for (const term of terms) this.extendRow(row, term);
    return row;
  }

  extendRow(row: number, { factor, formula, args }: Term): void {
    if (formula) {
      this.nonlinear.push({ factor, formula, args, row });
      return;
    }
    const { variable, scale, offset } = args[0];
    this.rowConstants[row] += factor * offset;
    if (variable < 0) return;
    this.linear.rows.push(row);
    this.linear.columns.push(variable);
    this.linear.values.push(factor * scale);
  }

  addCost({ variable, scale }: Quantity, cost: number): void {
    if (variable >= 0) this.costs[variable] += cost * scale;
  }

  /** Adds weight/2 times the square of an unscaled variable's distance from its start to the costs. */
  pullToStart({ variable }: Quantity, weight: number): void {
    if (variable < 0) return;
    this.pulls.variables.push(variable);
    this.pulls.weights.push(weight);
  }

  /** Asks that one of two unscaled variables be 0, and returns the pair's index. */
  pair(first: Quantity, second: Quantity, weight: number): number {
    this.pairs.first.push(first.variable);
    this.pairs.second.push(second.variable);
    return this.pairs.weights.push(weight) - 1;
  }

  /** Declares that a formula is not smooth where the quantity is 0. */
  kinkAtZero({ variable, scale, offset }: Quantity): void {
    if (variable < 0) return;
    this.kinks.variables.push(variable);
    this.kinks.positions.push(-offset / scale);
  }

  startOf(quantity: Quantity): number {
    return valueAt(quantity, this.start);
  }

  /** The sum of the terms at the start. */
  sumAtStart(terms: readonly Term[]): number {
    let sum = 0;
    for (const { factor, formula, args } of terms) {
      for (let at = 0; at < args.length; at++) scratch[at] = this.startOf(args[at]);
      sum += factor * (formula ? formula.value(scratch) : scratch[0]);
    }
    return sum;
  }
}
