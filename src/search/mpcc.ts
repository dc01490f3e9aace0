import type { Grid } from '../grid/grid.js';
import type { ModelOptions } from '../model/context.js';
import { GasModel, type ChoiceMisses, type MpccPoint } from '../model/gas-model.js';
import type { SolverOptions } from '../solver/options.js';
import type { IterationInfo } from '../solver/solution.js';
import { Solver } from '../solver/solver.js';
import type { Effort } from './effort.js';

/** How hard one MPCC is worked on. docs/benchmarks.md compares the settings. */
export interface Approach {
  solver: SolverOptions;
  /** How often it is solved again, with more weight on the products that are still violated. */
  reweightings: number;
}

/** The model is scaled by hand, and raising all weights at once only moves a violation into the laws. */
const COMMON: SolverOptions = { scaling: false, maxPenalty: 1 };

export const QUICK: Approach = {
  solver: { ...COMMON, tolerance: 0.5, initialBarrier: 0.3, constraintTolerance: 0.05, maxIterations: 60 },
  reweightings: 0,
};
export const THOROUGH: Approach = {
  solver: { ...COMMON, tolerance: 0.03, initialBarrier: 1, maxIterations: 100 },
  reweightings: 1,
};

/** With more open choices than this, making them one at a time would take too long. */
export const MANY_CHOICES = 40;
/** So they are pushed all at once, by up to this many reweightings. */
const CROWDED_REWEIGHTINGS = 8;
const REWEIGHTING = 8;
const RESTART: SolverOptions = { initialBarrier: 0.1 };

/** A miss below this, in about bar, is left to the polish. */
export const SMALL_MISS = 0.3;

export function leastMiss({ misses }: ChoiceMisses): number {
  return Math.min(...misses);
}

/** No optimum is wanted: a point that shows the states is enough. */
export function showsStates(
  model: GasModel,
  { x, constraintViolation, complementarityViolation }: IterationInfo,
): boolean {
  return (
    constraintViolation < SMALL_MISS &&
    complementarityViolation < SMALL_MISS &&
    model.largestSlack(x) < SMALL_MISS / 10
  );
}

export function solveMpcc(grid: Grid, options: ModelOptions, approach: Approach, effort: Effort): MpccPoint {
  const model = new GasModel(grid, options);
  const { weights } = model.problem.complementarity;
  const solver = new Solver(model.problem, {
    ...approach.solver,
    onIteration: (info) => (effort.isOverdue || showsStates(model, info) ? 'stop' : undefined),
  });
  for (let round = 0, start = model.start; ; round++) {
    const { x, iterations, multipliers } = solver.solve(start, round === 0 ? {} : RESTART);
    effort.countSolve(iterations, x.length);
    const found = model.read(x, multipliers.constraints);
    const missed = found.choices.filter((choice) => leastMiss(choice) > SMALL_MISS);
    const isCrowded = found.choices.length > MANY_CHOICES && missed.length > 2;
    const mostRounds = isCrowded ? CROWDED_REWEIGHTINGS : approach.reweightings;
    if (missed.length === 0 || round >= mostRounds || effort.isOverdue) return found;
    for (const { pairs } of missed) for (const pair of pairs) weights[pair] *= REWEIGHTING;
    start = x;
  }
}
