import type { Grid, GridPoint } from '../grid/grid.js';
import { isOpenLoss } from '../grid/modes.js';
import { withChoicesOf } from '../grid/restrict.js';
import type { MpccPoint } from '../model/gas-model.js';
import { presolve, project, type PresolveOptions } from '../presolve/presolve.js';
import type { IterationInfo } from '../solver/solution.js';
import { Solver } from '../solver/solver.js';
import { TOLERANCE } from '../verify/violation.js';
import type { Effort } from './effort.js';
import { poseProblem, type GasProblem, type ProblemOptions } from './problem.js';
import { POLISH } from './tuning.js';

export interface Polished {
  point: GridPoint;
  /** By how much the laws are still missed, in about bar. */
  miss: number;
}

type PolishOptions = Pick<ProblemOptions, 'objective'> & PresolveOptions;

/**
 * Fixes a point's states and decisions, and solves the exact laws from there. A rough point does not show which
 * way a trickle passes a fixed loss, so a second try leaves that to the nonsmooth method.
 */
export function polish(
  grid: Grid,
  near: GridPoint,
  options: PolishOptions,
  effort: Effort,
): Polished | undefined {
  const first = polishOn(withChoicesOf(grid, near), near, options, effort);
  if ((first && first.miss < TOLERANCE) || !grid.arcs.some(isOpenLoss) || effort.isOverdue) return first;
  const modes = near.modes.map((mode, at) => (isOpenLoss(grid.arcs[at]) ? undefined : mode));
  const second = polishOn(withChoicesOf(grid, { modes, decisions: near.decisions }), near, options, effort);
  return second && second.miss < (first?.miss ?? Infinity) ? second : first;
}

function polishOn(grid: Grid, near: GridPoint, options: PolishOptions, effort: Effort): Polished | undefined {
  const fixed = presolve(grid, options);
  if (!fixed) return undefined;
  const { objective } = options;
  const posed = poseProblem(fixed.grid, { exact: true, start: project(fixed, near), objective });
  const { point, lawMiss } = solveExactly(posed, objective !== undefined, effort);
  return { point: fixed.restore(point), miss: lawMiss };
}

export function solveExactly(
  { model, problem }: GasProblem,
  wantsOptimum: boolean,
  effort: Effort,
): MpccPoint {
  if (problem.start.length === 0) return model.read(problem, problem.start);
  const { hopeless } = POLISH;
  const exact = POLISH.exactShare * TOLERANCE;
  const onIteration = ({ x, constraintViolation: violation, barrier }: IterationInfo) => {
    const isExact = !wantsOptimum && violation < exact / 10 && model.largestSlack(x) < exact;
    const hasConverged = barrier < hopeless.barrier && violation < hopeless.violation;
    const isHopeless = hasConverged && model.largestSlack(x) > hopeless.slack;
    return isExact || isHopeless || effort.isOverdue ? 'stop' : undefined;
  };
  const solver = new Solver(problem, wantsOptimum ? POLISH.optimal : POLISH.feasible);
  const { x, iterations } = solver.solve(problem.start, { onIteration });
  effort.countSolve(iterations, x.length);
  return model.read(problem, x);
}
