import type { Grid, GridPoint } from '../grid/grid.js';
import { isOpenLoss } from '../grid/modes.js';
import { withChoicesOf } from '../grid/restrict.js';
import type { GasModel, MpccPoint } from '../model/gas-model.js';
import { WIDEST_TOLERANCES } from '../network/scale.js';
import { jumpTop } from '../physics/friction.js';
import { presolve, project, type PresolveOptions } from '../presolve/presolve.js';
import type { IterationInfo } from '../solver/solution.js';
import { Solver } from '../solver/solver.js';
import type { Effort } from './effort.js';
import { attempt, poseProblem, type GasProblem, type ProblemOptions } from './problem.js';
import { simulateHighest } from './simulate.js';
import { POLISH } from './tuning.js';

/** The verifier's, in a grid's units. */
export const TOLERANCE = WIDEST_TOLERANCES.pressure;

export interface Polished {
  point: GridPoint;
  /** By how much the laws are still missed, in about bar. */
  miss: number;
  /** As in `MpccPoint`, where a solve has led to it. */
  strains?: ReadonlyMap<string, number>;
  missed?: ReadonlyMap<string, number>;
}

export type PolishOptions = Pick<ProblemOptions, 'objective' | 'leak'> & PresolveOptions;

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

/** The same on a grid whose choices are made. */
export function polishOn(
  grid: Grid,
  near: GridPoint,
  options: PolishOptions,
  effort: Effort,
): Polished | undefined {
  const fixed = presolve(grid, options);
  if (!fixed) return undefined;
  const { objective, leak } = options;
  const simulated = objective ? undefined : simulateHighest(fixed.grid, effort);
  if (simulated && simulated.miss < TOLERANCE / 2)
    return { point: fixed.restore(simulated.point), miss: simulated.miss };
  const solveFrom = (start: GridPoint, jumps: boolean) =>
    attempt(() =>
      solveExactly(
        poseProblem(fixed.grid, { exact: true, jumps, start, objective, leak }),
        objective !== undefined,
        effort,
      ),
    );
  let best = solveFrom(project(fixed, near), false);
  if (best && best.lawMiss >= TOLERANCE / 2 && isNearJump(fixed.grid, best.point)) {
    const second = solveFrom(best.point, true);
    if (second && second.lawMiss < best.lawMiss) best = second;
  }
  return best && { point: fixed.restore(best.point), miss: best.lawMiss, strains: best.strains };
}

/** Whether some pipe is near a friction jump that is higher than the tolerance could hide. */
export function isNearJump({ arcs }: Grid, { pressure, flow }: GridPoint): boolean {
  return arcs.some(
    (arc, at) =>
      arc.kind === 'pipe' &&
      Math.abs(Math.abs(flow[at]) / arc.law.criticalFlow - 1) < 0.5 &&
      arc.law.resistance * jumpTop(arc.law) > TOLERANCE * pressure[arc.from],
  );
}

export function solveExactly(
  { model, problem }: GasProblem,
  wantsOptimum: boolean,
  effort: Effort,
): MpccPoint {
  if (problem.start.length === 0) return model.read(problem, problem.start);
  const onIteration = stopWhenExact(model, wantsOptimum, effort);
  const solver = new Solver(problem, wantsOptimum ? POLISH.optimal : POLISH.feasible);
  const { x, iterations, multipliers } = solver.solve(problem.start, { onIteration });
  effort.countSolve(iterations, x.length);
  return model.read(problem, x, multipliers.constraints);
}

export function stopWhenExact(model: Pick<GasModel, 'largestSlack'>, wantsOptimum: boolean, effort: Effort) {
  const { hopeless } = POLISH;
  const exact = POLISH.exactShare * TOLERANCE;
  return ({ x, constraintViolation: violation, barrier }: IterationInfo) => {
    const isExact = !wantsOptimum && violation < exact / 10 && model.largestSlack(x) < exact;
    const hasConverged = barrier < hopeless.barrier && violation < hopeless.violation;
    const isHopeless = hasConverged && model.largestSlack(x) > hopeless.slack;
    return isExact || isHopeless || effort.isOverdue ? 'stop' : undefined;
  };
}
