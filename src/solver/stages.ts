import type { NonlinearProblem, SparsityPattern } from './problem.js';

/** The latest stage among each row's variables; 0 for a row without any. */
export function rowStages(
  stages: Int32Array,
  { rows, columns }: SparsityPattern,
  rowCount: number,
): Int32Array {
  const latest = new Int32Array(rowCount);
  for (let entry = 0; entry < rows.length; entry++) {
    latest[rows[entry]] = Math.max(latest[rows[entry]], stages[columns[entry]]);
  }
  return latest;
}

/** Stages must make the KKT matrix block tridiagonal (Wan, 2017, (5.8)). */
export function checkStages(problem: NonlinearProblem, stages: Int32Array): void {
  const { jacobianPattern, hessianPattern, complementarity: pairs } = problem;
  const describe = (variable: number) => `variable ${variable} of stage ${stages[variable]}`;
  stages.forEach((stage, variable) => {
    if (!Number.isInteger(stage) || stage < 0)
      throw new RangeError(`stages[${variable}] is ${stage}, but stages are whole numbers from 0.`);
  });
  const ofRows = rowStages(stages, jacobianPattern, problem.constraintLower.length);
  jacobianPattern.rows.forEach((row, entry) => {
    const variable = jacobianPattern.columns[entry];
    if (ofRows[row] - stages[variable] > 1)
      throw new RangeError(
        `Constraint ${row} of stage ${ofRows[row]} holds ${describe(variable)}, more than one stage back.`,
      );
  });
  const checkProducts = (name: string, first: Int32Array, second: Int32Array) =>
    first.forEach((variable, at) => {
      if (Math.abs(stages[variable] - stages[second[at]]) > 1)
        throw new RangeError(
          `${name} ${at} joins ${describe(variable)} and ${describe(second[at])}, more than one stage apart.`,
        );
    });
  checkProducts('Hessian entry', hessianPattern.rows, hessianPattern.columns);
  if (pairs) checkProducts('Pair', pairs.first, pairs.second);
}
