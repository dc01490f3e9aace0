import type { Grid } from '../grid/grid.js';
import { ProblemBuilder } from '../model/algebra/builder.js';
import { TermProblem } from '../model/algebra/term-problem.js';
import type { ModelContext, ModelOptions } from '../model/context.js';
import { GasModel } from '../model/gas-model.js';

export interface ProblemOptions extends ModelOptions {
  /** Adds what is to be minimised. Without it, any point that meets the laws will do. */
  objective?: (context: ModelContext) => void;
}

export type GasProblem = ReturnType<typeof poseProblem>;

export function poseProblem(grid: Grid, options: ProblemOptions = {}) {
  const builder = new ProblemBuilder();
  const model = new GasModel(builder, grid, options);
  options.objective?.(model.context);
  return { model, problem: new TermProblem(builder) };
}

/** The solver refuses a problem whose numbers are not finite. That costs one attempt, never the validation. */
export function attempt<Result>(solve: () => Result): Result | undefined {
  try {
    return solve();
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
