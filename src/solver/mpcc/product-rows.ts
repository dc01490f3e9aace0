import { joinIndices } from '../linear/vectors.js';
import type { Settings } from '../options.js';
import type { Complementarity, NonlinearProblem, SparsityPattern } from '../problem.js';
import { PairReformulation } from './pair-reformulation.js';

const NONE = -1;

/** The problem with a further row per pair: rowLower ≤ factor · (first · second − allowance) ≤ 0. */
export abstract class ProductRows extends PairReformulation {
  readonly variableLower = this.inner.variableLower.slice();
  readonly constraintLower: Float64Array;
  readonly constraintUpper: Float64Array;
  readonly jacobianPattern: SparsityPattern;
  protected readonly factors = new Float64Array(this.pairs.first.length);
  protected readonly allowances = new Float64Array(this.pairs.first.length);
  /** For each pair, the variable that stands for the product in its row, or NONE. */
  private readonly pinned = new Int32Array(this.pairs.first.length);
  private readonly innerConstraints = new Float64Array(this.inner.constraintLower.length);
  private readonly innerMultipliers = new Float64Array(this.inner.constraintLower.length);
  private readonly innerJacobian = new Float64Array(this.inner.jacobianPattern.rows.length);

  constructor(inner: NonlinearProblem, pairs: Complementarity, rowLower: number) {
    super(inner, pairs);
    const { rows, columns } = inner.jacobianPattern;
    const rowCount = inner.constraintLower.length;
    const pairCount = pairs.first.length;
    const pairRows = pairs.first.map((_, pair) => rowCount + pair);
    this.constraintLower = new Float64Array(rowCount + pairCount).fill(rowLower);
    this.constraintUpper = new Float64Array(rowCount + pairCount);
    this.jacobianPattern = {
      rows: joinIndices(rows, joinIndices(pairRows, pairRows)),
      columns: joinIndices(columns, joinIndices(pairs.first, pairs.second)),
    };
    this.copyBounds();
  }

  override start(settings: Settings): void {
    super.start(settings);
    this.factors.fill(1);
    this.pinned.fill(NONE);
    this.copyBounds();
  }

  objective(x: Float64Array): number {
    return this.inner.objective(x);
  }

  gradient(x: Float64Array, out: Float64Array): void {
    this.inner.gradient(x, out);
  }

  constraints(x: Float64Array, out: Float64Array): void {
    const { innerConstraints, factors, allowances, weights, pinned } = this;
    const { first, second } = this.pairs;
    this.inner.constraints(x, innerConstraints);
    out.set(innerConstraints);
    for (let pair = 0; pair < first.length; pair++) {
      const product = pinned[pair] === NONE ? x[first[pair]] * x[second[pair]] : x[pinned[pair]];
      out[innerConstraints.length + pair] =
        factors[pair] * ((weights[pair] === 0 ? 0 : product) - allowances[pair]);
    }
  }

  jacobian(x: Float64Array, out: Float64Array): void {
    const { innerJacobian } = this;
    const { first, second } = this.pairs;
    this.inner.jacobian(x, innerJacobian);
    out.set(innerJacobian);
    for (let pair = 0; pair < first.length; pair++) {
      out[innerJacobian.length + pair] = this.slope(x, pair, first[pair], second[pair]);
      out[innerJacobian.length + first.length + pair] = this.slope(x, pair, second[pair], first[pair]);
    }
  }

  hessian(x: Float64Array, objectiveFactor: number, multipliers: Float64Array, out: Float64Array): void {
    const { innerMultipliers, innerHessian } = this;
    for (let row = 0; row < innerMultipliers.length; row++) innerMultipliers[row] = multipliers[row];
    this.inner.hessian(x, objectiveFactor, innerMultipliers, innerHessian);
    out.set(innerHessian);
    for (let pair = 0; pair < this.factors.length; pair++) {
      out[innerHessian.length + pair] = this.productFactor(pair) * multipliers[this.rowOf(pair)];
    }
  }

  protected rowOf(pair: number): number {
    return this.innerConstraints.length + pair;
  }

  /**
   * Chooses the pair's branch: the row then bounds the smaller variable alone. This ends the slow approach
   * to a corner, where the product's gradient vanishes.
   */
  protected pin(x: Float64Array, pair: number): void {
    const { first, second } = this.pairs;
    this.pinned[pair] = x[first[pair]] < x[second[pair]] ? first[pair] : second[pair];
    this.factors[pair] = 1;
  }

  protected isFree(pair: number): boolean {
    return this.weights[pair] !== 0 && this.pinned[pair] === NONE;
  }

  private productFactor(pair: number): number {
    return this.isFree(pair) ? this.factors[pair] : 0;
  }

  private slope(x: Float64Array, pair: number, variable: number, partner: number): number {
    return this.pinned[pair] === variable ? this.factors[pair] : this.productFactor(pair) * x[partner];
  }

  private copyBounds(): void {
    this.variableLower.set(this.inner.variableLower);
    this.constraintLower.set(this.inner.constraintLower);
    this.constraintUpper.set(this.inner.constraintUpper);
  }
}
