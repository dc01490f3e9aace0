import type { SparsityPattern } from '../problem.js';

/** A diagonal entry of this size takes its variable or row out of the system (Wan, 2017, (4.4)). */
export const BIG_M = 1e40;

/**
 * The symmetric matrix [H Jᵀ; J 0] + diag(diagonal), variables first. The diagonal is not negative for
 * variables, 0 for equations and negative for inequalities, whose slacks are condensed into it.
 */
export interface KktMatrix {
  readonly variableCount: number;
  readonly size: number;
  /** The entries of H, each off-diagonal term once, then those of J, with their rows after the variables. */
  readonly pattern: SparsityPattern;
  readonly hessianCount: number;
  readonly values: Float64Array;
  readonly diagonal: Float64Array;
  /** For each variable and slack x, 1 / max(1, x²): a shift of the diagonal in this unit brakes large variables no more than small. */
  readonly shiftUnits: Float64Array;
  /** The variables' stages, if the problem declares them. */
  readonly stages?: Int32Array;
}

/** Factors one KktMatrix, or one close to it, each time its values have changed. */
export interface KktSolver {
  /**
   * False unless the matrix has a positive eigenvalue per variable and a negative one per row. `precisely`
   * asks for more accuracy at any cost, after solutions have been poor.
   */
  factor(precisely: boolean): boolean;
  /** Overwrites the right-hand side with the solution. */
  solve(vector: Float64Array): void;
}

export type KktSolverClass = new (matrix: KktMatrix) => KktSolver;
