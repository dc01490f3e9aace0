import type { GridPoint } from '../../../grid/grid.js';
import { describeOperation } from '../../../grid/operation.js';
import { withChoicesOf } from '../../../grid/restrict.js';
import type { ProblemBuilder } from '../../../model/algebra/builder.js';
import { linear, type Quantity } from '../../../model/algebra/terms.js';
import { firstGuess } from '../../../model/first-guess.js';
import { addPressure } from '../../../model/pressures.js';
import { NOT_NEGATIVE, range, type Range } from '../../../network/range.js';
import type { Operation } from '../../../network/result.js';
import { presolve } from '../../../presolve/presolve.js';
import type { Effort } from '../../../search/effort.js';
import { solveMpcc } from '../../../search/mpcc.js';
import { attempt, poseProblem } from '../../../search/problem.js';
import type { Task } from '../../../search/task.js';
import { QUICK } from '../../../search/tuning.js';
import { Solver } from '../../../solver/solver.js';

/** The price of one bar less than a node needs: far below that of a law, as many nodes sink together. */
const SHORTFALL_COST = 0.02;
const LEAST_YIELDED_PRESSURE = 0.01;

/**
 * The operation that comes closest under the best switching found. As far as it can, it keeps the laws and
 * lets pressures fall below their limits instead, since that is how a shortage shows in a real network.
 */
export function closestOperation(task: Task, found: GridPoint | undefined, effort: Effort): Operation {
  const start = found ?? firstSolve(task, effort);
  const { model, problem } = poseProblem(withChoicesOf(task.grid, start), {
    start,
    addPressure: addYieldingPressure,
  });
  const onIteration = (): 'stop' | undefined => (effort.isOverdue ? 'stop' : undefined);
  const options = { tolerance: 1e-5, maxIterations: 150, scaling: false, onIteration };
  const solution = attempt(() => new Solver(problem, options).solve(problem.start));
  const isSolved = solution && solution.constraintViolation < 0.01;
  return describeOperation(task.instance, isSolved ? model.read(problem, solution.x).point : start);
}

/** For a nomination that was refuted before any solve. */
function firstSolve({ grid, options }: Task, effort: Effort): GridPoint {
  const small = presolve(grid);
  const solved = small?.grid ?? grid;
  const point = attempt(() => solveMpcc(solved, options, QUICK, effort).point) ?? firstGuess(solved);
  return small?.restore(point) ?? point;
}

export function addYieldingPressure(
  builder: ProblemBuilder,
  { lower, upper }: Range,
  start: number,
): Quantity {
  const pressure = addPressure(builder, range(LEAST_YIELDED_PRESSURE, upper), start);
  const shortfall = builder.variable(NOT_NEGATIVE, lower - builder.startOf(pressure));
  builder.addCost(shortfall, SHORTFALL_COST);
  builder.row([linear(1, pressure), linear(1, shortfall)], range(lower, Infinity));
  return pressure;
}
