import type { StandardForm } from './ipm/standard-form.js';
import type { Complementarity, NonlinearProblem, SparsityPattern } from './problem.js';
import type { Multipliers } from './solution.js';
import { checkStages } from './stages.js';

/** Typed arrays ignore an index out of range, so a malformed problem would otherwise be solved wrongly. */
export function checkStructure(problem: NonlinearProblem): void {
  const variableCount = problem.variableLower.length;
  const rowCount = problem.constraintLower.length;
  const { complementarity: pairs, kinks } = problem;
  checkLength('variableUpper', problem.variableUpper, variableCount);
  checkLength('constraintUpper', problem.constraintUpper, rowCount);
  checkPattern('jacobianPattern', problem.jacobianPattern, rowCount, variableCount);
  checkPattern('hessianPattern', problem.hessianPattern, variableCount, variableCount);
  if (kinks) {
    checkIndices('kinks.variables', kinks.variables, variableCount);
    checkLength('kinks.positions', kinks.positions, kinks.variables.length);
    if (kinks.positions) checkFinite('kinks.positions', kinks.positions);
  }
  if (pairs) checkPairs(problem, pairs);
  checkLength('stages', problem.stages, variableCount);
  if (problem.stages) checkStages(problem, problem.stages);
}

function checkPairs(problem: NonlinearProblem, pairs: Complementarity): void {
  const variableCount = problem.variableLower.length;
  checkIndices('complementarity.first', pairs.first, variableCount);
  checkIndices('complementarity.second', pairs.second, variableCount);
  checkLength('complementarity.second', pairs.second, pairs.first.length);
  checkLength('complementarity.weights', pairs.weights, pairs.first.length);
  pairs.first.forEach((first, pair) => {
    const second = pairs.second[pair];
    if (first === second || problem.variableLower[first] < 0 || problem.variableLower[second] < 0) {
      throw new RangeError(`Pair ${pair} needs two different variables that cannot be negative.`);
    }
  });
}

export function checkStart(problem: NonlinearProblem, start: Float64Array, warmStart?: Multipliers): void {
  checkLength('start', start, problem.variableLower.length);
  checkFinite('start', start);
  checkLength('warmStart.lower', warmStart?.lower, start.length);
  checkLength('warmStart.upper', warmStart?.upper, start.length);
  checkLength('warmStart.constraints', warmStart?.constraints, problem.constraintLower.length);
}

/** False if some bounds leave no value. Bounds that the workspace was not built for are an error. */
export function checkBounds({ lower, upper, fixed, bounds, variableCount }: StandardForm): boolean {
  const nameOf = (index: number) =>
    index < variableCount ? `variable ${index}` : `constraint ${index - variableCount}`;
  let changed = -1;
  for (let index = 0; index < lower.length; index++) {
    if (Number.isNaN(lower[index]) || Number.isNaN(upper[index]))
      throw new RangeError(`A bound of ${nameOf(index)} is NaN.`);
    if (lower[index] > upper[index] || lower[index] === Infinity || upper[index] === -Infinity) return false;
    const sides = Number(lower[index] > -Infinity) + Number(upper[index] < Infinity);
    const first = bounds.first[index];
    const same = fixed[index]
      ? lower[index] === upper[index]
      : sides === bounds.first[index + 1] - first &&
        (sides !== 1 || bounds.sign[first] > 0 === lower[index] > -Infinity);
    if (!same) changed = index;
  }
  if (changed >= 0)
    throw new RangeError(`The bounds of ${nameOf(changed)} changed their kind; that needs a new Solver.`);
  return true;
}

function checkPattern(
  name: string,
  { rows, columns }: SparsityPattern,
  rowCount: number,
  columnCount: number,
): void {
  checkLength(`${name}.columns`, columns, rows.length);
  checkIndices(`${name}.rows`, rows, rowCount);
  checkIndices(`${name}.columns`, columns, columnCount);
}

function checkLength(name: string, values: ArrayLike<number> | undefined, length: number): void {
  if (values && values.length !== length)
    throw new RangeError(`${name} has ${values.length} entries instead of ${length}.`);
}

function checkIndices(name: string, indices: Int32Array, count: number): void {
  for (let at = 0; at < indices.length; at++) {
    if (indices[at] < 0 || indices[at] >= count)
      throw new RangeError(`${name}[${at}] is ${indices[at]}, outside 0 to ${count - 1}.`);
  }
}

function checkFinite(name: string, values: Float64Array): void {
  for (let at = 0; at < values.length; at++) {
    if (!Number.isFinite(values[at])) throw new RangeError(`${name}[${at}] is ${values[at]}.`);
  }
}
