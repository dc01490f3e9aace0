// A polish that spares no work, for points on which the ordinary one has failed.

import { copyGrid, withPressure, type Grid, type GridPoint } from '../grid/grid.js';
import { isOpenLoss, likeMode } from '../grid/modes.js';
import { withChoicesOf } from '../grid/restrict.js';
import { clamp, range } from '../network/range.js';
import { presolve, project } from '../presolve/presolve.js';
import { Solver } from '../solver/solver.js';
import type { Effort } from './effort.js';
import { sizeOf } from './grid-size.js';
import { isNearJump, polishOn, stopWhenExact, type Polished, type PolishOptions } from './polish.js';
import { attempt, poseProblem } from './problem.js';
import { FINISH, POLISH } from './tuning.js';

/** Ever more laborious solves of the exact laws, with the choices of `near`. The caller stops at one that holds. */
export function* finishes(
  grid: Grid,
  near: GridPoint,
  options: PolishOptions,
  effort: Effort,
): Generator<Omit<Polished, 'miss'>> {
  for (const opensLosses of grid.arcs.some(isOpenLoss) ? [false, true] : [false]) {
    if (effort.isOverdue) return;
    const modes = grid.arcs.map((arc, at) =>
      opensLosses && isOpenLoss(arc) ? undefined : likeMode(arc, near.modes[at]),
    );
    const fixed = around(withChoicesOf(grid, { modes, decisions: near.decisions }), near);
    const polished = polishOn(fixed, near, options, effort);
    if (!polished) continue;
    yield polished;
    const isWorthIt = sizeOf(grid) === 'small' || polished.miss < POLISH.nearMiss;
    if (!isWorthIt || !isNearJump(fixed, polished.point)) continue;
    const rounded = attempt(() => acrossJumps(fixed, polished.point, options, effort));
    if (rounded) yield { point: rounded, strains: polished.strains };
  }
}

/** The model weighs a pipe's law by the ranges of its pressures, and a limit far above them hides a miss. */
function around(grid: Grid, near: GridPoint): Grid {
  const nodes = grid.nodes.map((node, at) => {
    const { lower, upper } = node.pressure;
    const reach = FINISH.reach * clamp(near.pressure[at], node.pressure);
    return reach < upper ? withPressure(node, range(lower, reach)) : node;
  });
  return copyGrid(grid, { nodes });
}

/** Follows the solution while the corners of the friction jumps grow sharp. */
function acrossJumps(
  grid: Grid,
  near: GridPoint,
  options: PolishOptions,
  effort: Effort,
): GridPoint | undefined {
  const small = presolve(grid, options);
  if (!small) return undefined;
  const start = project(small, near);
  let x: Float64Array | undefined;
  let point: GridPoint | undefined;
  for (const rounding of FINISH.roundings) {
    if (effort.isOverdue) return undefined;
    const { model, problem } = poseProblem(small.grid, {
      exact: true,
      jumps: true,
      rounding,
      start,
      leak: options.leak,
    });
    if (problem.start.length === 0) return undefined;
    const solver = new Solver(problem, x ? FINISH.sharper : POLISH.feasible);
    const solution = solver.solve(x ?? problem.start, { onIteration: stopWhenExact(model, false, effort) });
    x = solution.x;
    effort.countSolve(solution.iterations, x.length);
    point = model.read(problem, x).point;
  }
  return point && small.restore(point);
}
