import { largestMagnitude } from '../linear/vectors.js';
import type { Settings } from '../options.js';
import type { Multipliers } from '../solution.js';
import type { Iterate } from './iterate.js';
import type { NewtonSystem } from './newton-system.js';
import type { Direction, PrimalPoint } from './point.js';
import type { StandardForm } from './standard-form.js';

/** A larger least-squares estimate comes from nearly dependent rows and would mislead. */
const LARGEST_ESTIMATE = 1e3;

/**
 * Moves the start inside its bounds, lets `adjust` move it a little further, and scales the problem there
 * (Schmidt, 2013, Algorithm 5).
 */
export function placePoint({ form, point }: Iterate, settings: Settings, adjust: () => void): void {
  const { variableCount, rowCount, rowScales } = form;
  form.relaxations.fill(0);

  pushInside(form, point, 0, variableCount, settings.boundPush);
  adjust();
  form.removeScaling();
  const differentiable = form.differentiate(point.x);
  chooseRelaxations(form, settings);
  if (differentiable && settings.scaling) form.scaleByGradients();
  form.problem.constraints(point.x, point.constraints);
  for (let row = 0; row < rowCount; row++) {
    point.unknowns[variableCount + row] = rowScales[row] * point.constraints[row];
  }
  pushInside(form, point, variableCount, variableCount + rowCount, settings.boundPush);
  measureGaps(form, point);
}

function pushInside(
  form: StandardForm,
  { unknowns }: PrimalPoint,
  from: number,
  to: number,
  push: number,
): void {
  for (let index = from; index < to; index++) {
    const lower = form.scaleOf(index) * form.lower[index];
    const upper = form.scaleOf(index) * form.upper[index];
    const widest = Math.min(0.5, push) * (upper - lower);
    if (lower > -Infinity) {
      const margin = Math.min(push * Math.max(1, Math.abs(lower)), widest);
      unknowns[index] = Math.max(unknowns[index], lower + margin);
    }
    if (upper < Infinity) {
      const margin = Math.min(push * Math.max(1, Math.abs(upper)), widest);
      unknowns[index] = Math.min(unknowns[index], upper - margin);
    }
  }
}

/**
 * Bounds that leave no interior, such as x ≥ 0 beside the equation x = 0, get a thin one: so thin that taking
 * it back at the end hardly moves a constraint. Needs the unscaled Jacobian.
 */
function chooseRelaxations(
  { relaxations, jacobian, fixed, problem }: StandardForm,
  settings: Settings,
): void {
  const { columns } = problem.jacobianPattern;
  const widest = Math.min(1e-8, settings.tolerance / 10, settings.constraintTolerance / 100);
  for (let index = 0; index < fixed.length; index++) relaxations[index] = fixed[index] ? 0 : widest;
  for (let entry = 0; entry < jacobian.length; entry++) {
    const slope = Math.abs(jacobian[entry]);
    if (slope * relaxations[columns[entry]] > widest && slope < Infinity)
      relaxations[columns[entry]] = widest / slope;
  }
}

function measureGaps(form: StandardForm, { unknowns, gaps }: PrimalPoint): void {
  const { count, unknown, sign } = form.bounds;
  for (let bound = 0; bound < count; bound++) {
    const index = unknown[bound];
    const scale = form.scaleOf(index);
    const value = scale * (sign[bound] > 0 ? form.lower[index] : form.upper[index]);
    gaps[bound] = Math.max(0, sign[bound] * (unknowns[index] - value)) + scale * form.relaxations[index];
  }
}

/** A bound starts out bearing the objective's push against it, as that of a costly slack must in the end. */
export function estimateMultipliers(iterate: Iterate, newton: NewtonSystem, scratch: Direction): void {
  const { gradient, variableCount } = iterate.form;
  const { first, unknown, sign } = iterate.form.bounds;
  for (let bound = 0; bound < first[variableCount]; bound++) {
    iterate.boundMultipliers[bound] = Math.max(1, sign[bound] * gradient[unknown[bound]]);
  }
  estimateRowMultipliers(iterate, newton, scratch);
}

/** Sets the row multipliers to their least-squares estimate, given those of the bounds. */
export function estimateRowMultipliers(iterate: Iterate, newton: NewtonSystem, scratch: Direction): void {
  iterate.rowMultipliers.fill(0);
  iterate.measure();
  if (iterate.form.rowCount === 0 || !newton.solveLeastSquares(scratch)) return;
  if (!(largestMagnitude(scratch.rowMultipliers) <= LARGEST_ESTIMATE)) return;
  iterate.rowMultipliers.set(scratch.rowMultipliers);
  iterate.measure();
}

/** Takes over unscaled multipliers, and keeps every bound's product near the barrier parameter or above. */
export function importMultipliers(iterate: Iterate, { constraints, lower, upper }: Multipliers): void {
  const { form, point, rowMultipliers, boundMultipliers, barrier } = iterate;
  const { variableCount, objectiveScale, rowScales } = form;
  const { count, unknown, sign } = form.bounds;
  for (let row = 0; row < form.rowCount; row++) {
    rowMultipliers[row] = (objectiveScale * (constraints[row] ?? 0)) / rowScales[row];
  }
  for (let bound = 0; bound < count; bound++) {
    const index = unknown[bound];
    const given =
      index < variableCount
        ? objectiveScale * (sign[bound] > 0 ? lower : upper)[index]
        : -sign[bound] * rowMultipliers[index - variableCount];
    boundMultipliers[bound] = Math.max(given, barrier / Math.max(point.gaps[bound], Math.sqrt(barrier)));
  }
  iterate.measure();
}
