/** The positions of a sparse matrix's entries. A position may repeat; its values then add up. */
export interface SparsityPattern {
  rows: Int32Array;
  columns: Int32Array;
}

/** Pairs of variables with x[first] · x[second] = 0. Both have a lower bound of 0. */
export interface Complementarity {
  first: Int32Array;
  second: Int32Array;
  /** Each product's relative weight in a penalty; 1 where absent. */
  weights?: Float64Array;
}

/**
 * Where the objective or the constraints are not differentiable: kink k lies at x[variables[k]] =
 * positions[k]. A variable may have several. For a kink of a longer expression, as in max(a, b), add a
 * variable t with the equation t = a − b, write b + max(t, 0), and declare t.
 *
 * The functions must be continuous, and twice differentiable on either side. So a sign cannot be declared:
 * use a ramp with two kinks, or multiply the equation by |x|. The callbacks tell the side from x, as
 * `Math.abs` and `Math.sign` do, and give that side's derivatives. The solver never asks for derivatives on
 * a kink between a variable's bounds: a variable that rests on one lies 1e-13 (relatively) to its side.
 */
export interface Kinks {
  variables: Int32Array;
  /** 0 where absent. */
  positions?: Float64Array;
}

/**
 * min f(x) subject to constraintLower ≤ c(x) ≤ constraintUpper and variableLower ≤ x ≤ variableUpper.
 * A missing bound is ±Infinity; equal bounds make an equation, or fix a variable.
 * The callbacks overwrite all of `out` and keep neither array.
 */
export interface NonlinearProblem {
  readonly variableLower: Float64Array;
  readonly variableUpper: Float64Array;
  readonly constraintLower: Float64Array;
  readonly constraintUpper: Float64Array;
  readonly jacobianPattern: SparsityPattern;
  /** Lists each off-diagonal term once, in either triangle. */
  readonly hessianPattern: SparsityPattern;
  readonly complementarity?: Complementarity;
  readonly kinks?: Kinks;
  /**
   * Each variable's stage, from 0, for `cyclicReduction`. A row belongs to the latest stage among its
   * variables. A row, a Hessian entry or a pair may reach one stage back.
   */
  readonly stages?: Int32Array;
  objective(x: Float64Array): number;
  gradient(x: Float64Array, out: Float64Array): void;
  constraints(x: Float64Array, out: Float64Array): void;
  jacobian(x: Float64Array, out: Float64Array): void;
  /** Of objectiveFactor · f(x) + Σ multipliers[i] · cᵢ(x). */
  hessian(x: Float64Array, objectiveFactor: number, multipliers: Float64Array, out: Float64Array): void;
}
