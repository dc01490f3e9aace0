import type { GridPoint } from '../../../grid/grid.js';
import { describeOperation } from '../../../grid/operation.js';
import { withChoicesOf } from '../../../grid/restrict.js';
import { GasModel } from '../../../model/gas-model.js';
import type { Operation } from '../../../network/result.js';
import { presolve } from '../../../presolve/presolve.js';
import type { Effort } from '../../../search/effort.js';
import { QUICK, solveMpcc } from '../../../search/mpcc.js';
import type { Task } from '../../../search/task.js';
import { Solver } from '../../../solver/solver.js';

/**
 * The operation that comes closest under the best switching found. As far as it can, it keeps the laws and
 * lets pressures fall below their limits instead, since that is how a shortage shows in a real network.
 */
export function closestOperation(task: Task, found: GridPoint | undefined, effort: Effort): Operation {
  const start = found ?? firstSolve(task, effort);
  const model = new GasModel(withChoicesOf(task.grid, start), { start, yieldPressures: true });
  const onIteration = (): 'stop' | undefined => (effort.isOverdue ? 'stop' : undefined);
  const solver = new Solver(model.problem, {
    tolerance: 1e-5,
    maxIterations: 150,
    scaling: false,
    onIteration,
  });
  const solution = solver.solve(model.start);
  return describeOperation(
    task.instance,
    solution.constraintViolation < 0.01 ? model.read(solution.x).point : start,
  );
}

/** For a nomination that was refuted before any solve. */
function firstSolve({ grid, options }: Task, effort: Effort): GridPoint {
  const small = presolve(grid);
  const { point } = solveMpcc(small?.grid ?? grid, options, QUICK, effort);
  return small?.restore(point) ?? point;
}
