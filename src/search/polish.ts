import type { Grid, GridPoint } from '../grid/grid.js';
import { isOpenLoss } from '../grid/modes.js';
import { withChoicesOf } from '../grid/restrict.js';
import type { ModelOptions } from '../model/context.js';
import { GasModel } from '../model/gas-model.js';
import { presolve, project, type PresolveOptions } from '../presolve/presolve.js';
import type { SolverOptions } from '../solver/options.js';
import type { IterationInfo } from '../solver/solution.js';
import { Solver } from '../solver/solver.js';
import type { Effort } from './effort.js';

const SETTINGS: SolverOptions = {
  tolerance: 1e-7,
  maxIterations: 60,
  initialBarrier: 1e-3,
  boundPush: 1e-3,
  scaling: false,
};

const OPTIMISING: SolverOptions = { ...SETTINGS, maxIterations: 200, initialBarrier: 1e-2 };

/** A hundredth of the verifier's tolerance. */
const EXACT = 1e-5;

/** The verifier's tolerance. A point whose misses add up to less needs no second try. */
const VERIFIABLE = 1e-3;

/** A polished point that misses by more is not worth verifying. */
export const NEAR_MISS = 0.1;

export interface Polished {
  point: GridPoint;
  /** By how much the laws are still missed, in about bar. */
  miss: number;
}

type PolishOptions = Pick<ModelOptions, 'costlyArcs'> & PresolveOptions;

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
  if ((first && first.miss < VERIFIABLE) || !grid.arcs.some(isOpenLoss) || effort.isOverdue) return first;
  const modes = near.modes.map((mode, at) => (isOpenLoss(grid.arcs[at]) ? undefined : mode));
  const second = polishOn(withChoicesOf(grid, { modes, decisions: near.decisions }), near, options, effort);
  return second && second.miss < (first?.miss ?? Infinity) ? second : first;
}

function polishOn(grid: Grid, near: GridPoint, options: PolishOptions, effort: Effort): Polished | undefined {
  const fixed = presolve(grid, options);
  if (!fixed) return undefined;
  const model = new GasModel(fixed.grid, {
    exact: true,
    start: project(fixed, near),
    costlyArcs: options.costlyArcs,
  });
  const { point, lawMiss } = model.read(solveExactly(model, options.costlyArcs !== undefined, effort));
  return { point: fixed.restore(point), miss: lawMiss };
}

export function solveExactly(model: GasModel, wantsOptimum: boolean, effort: Effort): Float64Array {
  if (model.start.length === 0) return model.start;
  const onIteration = ({ x, constraintViolation, barrier }: IterationInfo) => {
    const isExact = !wantsOptimum && constraintViolation < EXACT / 10 && model.largestSlack(x) < EXACT;
    const isHopeless = barrier < 1e-4 && constraintViolation < 1e-3 && model.largestSlack(x) > 0.05;
    return isExact || isHopeless || effort.isOverdue ? 'stop' : undefined;
  };
  const { x, iterations } = new Solver(model.problem, wantsOptimum ? OPTIMISING : SETTINGS).solve(
    model.start,
    { onIteration },
  );
  effort.countSolve(iterations, x.length);
  return x;
}
