import type { Grid } from '../grid/grid.js';
import type { GasModel, ChoiceMisses, MpccPoint } from '../model/gas-model.js';
import type { IterationInfo } from '../solver/solution.js';
import { Solver } from '../solver/solver.js';
import type { Effort } from './effort.js';
import { poseProblem, type ProblemOptions } from './problem.js';
import { MPCC, type Approach } from './tuning.js';

export function leastMiss({ misses }: ChoiceMisses): number {
  return Math.min(...misses);
}

/** No optimum is wanted: a point that shows the states is enough. */
export function showsStates(
  model: GasModel,
  { x, constraintViolation, complementarityViolation }: IterationInfo,
): boolean {
  return (
    constraintViolation < MPCC.smallMiss &&
    complementarityViolation < MPCC.smallMiss &&
    model.largestSlack(x) < MPCC.smallMiss / 10
  );
}

export function solveMpcc(
  grid: Grid,
  options: ProblemOptions,
  approach: Approach,
  effort: Effort,
): MpccPoint {
  const { model, problem } = poseProblem(grid, options);
  const { weights } = problem.complementarity;
  const solver = new Solver(problem, {
    ...approach.solver,
    onIteration: (info) => (effort.isOverdue || showsStates(model, info) ? 'stop' : undefined),
  });
  for (let round = 0, start = problem.start; ; round++) {
    const { x, iterations, multipliers } = solver.solve(start, round === 0 ? {} : MPCC.restart);
    effort.countSolve(iterations, x.length);
    const found = model.read(problem, x, multipliers.constraints);
    const missed = found.choices.filter((choice) => leastMiss(choice) > MPCC.smallMiss);
    const isCrowded = found.choices.length > MPCC.manyChoices && missed.length > 2;
    const mostRounds = isCrowded ? MPCC.crowdedReweightings : approach.reweightings;
    if (missed.length === 0 || round >= mostRounds || effort.isOverdue) return found;
    for (const { pairs } of missed) for (const pair of pairs) weights[pair] *= MPCC.reweighting;
    start = x;
  }
}
